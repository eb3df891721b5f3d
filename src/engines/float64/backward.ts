import type { Layer, Parameter, Tensor } from '../ops';
import { NONE } from '../wasm/machine';
import type { Forward } from './forward';
import { Routine } from './machine';
import { DOUBLE, indexOf, LANES, lengthOf, panelsOf } from './panels';
import { weightOf } from './residuals';
import type { Segment } from './segments';

/**
 * One pass of a segment's samples through a layer. It adds input ⊗ covector to each of their rows of
 * J, which is therefore never formed.
 */
export interface Factor {
  segment: Segment;
  layer: Layer;
  inputs: number;
  covectors: number;
}

/** Finds J's factors, after `forward` has run. `recordBackward` fills it. */
export class Backward extends Routine {
  readonly factors: Factor[] = [];
  private readonly transposed = new Map<Parameter, number>();

  constructor(
    readonly forward: Forward,
    readonly trained: ReadonlySet<Tensor>,
  ) {
    super();
  }

  /** A transposed copy of the weights, renewed once in each replay. */
  transposedWeights(parameter: Parameter): number {
    const known = this.transposed.get(parameter);
    if (known) return known;
    const { layout } = this.forward;
    const { offset, rows, columns } = parameter;
    const [to, from] = [layout.allocate(rows * columns), layout.weights + offset * DOUBLE];
    this.transposed.set(parameter, to);
    this.record(({ kernels }) => kernels.transposeDoubles(to, from, rows, columns));
    return to;
  }
}

/**
 * Follows one segment down the graph. A covector is the derivative of one residual by one sample of
 * a tensor, and covectors lie as [panel][component of the residual][channel][lane]. A segment may
 * meet a tensor in several places, each named by its first sample: one for each hop.
 */
export class Trace {
  /** How many panels the segment's samples fill. */
  readonly panels: number;
  readonly places = new Map<Tensor, Map<number, number>>();

  constructor(
    readonly backward: Backward,
    readonly segment: Segment,
  ) {
    this.panels = panelsOf(segment.count);
  }

  /** Where to add to a tensor's covectors; NONE if it takes no gradient. */
  covectors(tensor: Tensor, first: number): number {
    if (!this.backward.trained.has(tensor)) return NONE;
    const places = this.places.get(tensor) ?? new Map<number, number>();
    const known = places.get(first);
    if (known) return known;
    const length = this.segment.length * tensor.channels;
    const address = this.backward.forward.layout.allocate(length);
    this.places.set(tensor, places.set(first, address));
    this.backward.record((machine) => machine.clear(address, length));
    return address;
  }

  /** Adds covectors as they are, from some of the `width` channels that lie at `from`. */
  pass(tensor: Tensor, first: number, from: number, width = tensor.channels): void {
    const to = this.covectors(tensor, first);
    if (to === NONE) return;
    const [{ channels }, panels] = [tensor, this.panels * this.segment.components];
    this.backward.record(({ kernels }) =>
      kernels.moveChannels(to, channels, from, width, channels, panels, 1),
    );
  }

  /** The segment's samples of the values at `address`; a copy, if they begin within a panel. */
  samples(address: number, channels: number, first: number): number {
    if (first % LANES === 0) return address + indexOf(first, channels) * DOUBLE;
    const { count } = this.segment;
    const copy = this.backward.forward.layout.allocate(lengthOf({ channels, batch: count }));
    this.backward.record(({ kernels }) =>
      kernels.copySamples(copy, 0, address, first, count, channels),
    );
    return copy;
  }

  values(tensor: Tensor, first: number): number {
    return this.samples(this.backward.forward.value(tensor), tensor.channels, first);
  }

  /** Starts the covectors at one side of the term's distance. */
  seed(tensor: Tensor, sign: number): void {
    const { term, first, count, components } = this.segment;
    const start = this.covectors(tensor, first) / DOUBLE;
    if (start === NONE) return;
    this.backward.record(({ doubles }) => {
      const weight = sign * weightOf(doubles, this.backward.forward, term);
      for (let sample = 0; sample < count; sample++) {
        const to = start + indexOf(sample, components * components);
        for (let i = 0; i < components; i++) doubles[to + i * (components + 1) * LANES] += weight;
      }
    });
  }
}
