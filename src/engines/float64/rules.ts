import { sigmoid } from '../../numerics/elementary';
import { inOrder } from '../graph';
import { type Metric, type Parameter, SMALLEST_NORM, type Tensor, type TensorOf } from '../ops';
import { NONE } from '../wasm/machine';
import { Backward, Trace } from './backward';
import { Forward, SessionLayout } from './forward';
import { REACH, SPACING } from './gelu';
import { DOUBLE, indexOf, LANES, lengthOf, panelsOf, QUAD } from './panels';
import { originOf, type Segment } from './segments';

/** How one op is recorded in float64. */
interface Rule<T extends Tensor> {
  /** `out` is where its value goes. */
  forward?(forward: Forward, tensor: T, out: number): void;
  /** Hands on the covectors at `upstream`, which belong to the samples from `first` on. */
  backward?(trace: Trace, tensor: T, first: number, upstream: number): void;
}

/** The address of a parameter, within a vector that is laid out as the weights are. */
export function addressIn(vector: number, parameter?: Parameter): number {
  return parameter ? vector + parameter.offset * DOUBLE : NONE;
}

const dense: Rule<TensorOf<'dense'>> = {
  forward(forward, tensor, out) {
    const { layout } = forward;
    const { weights, bias } = tensor.layer;
    const { rows, columns } = weights;
    const [w, b] = [addressIn(layout.weights, weights), addressIn(layout.weights, bias)];
    const [x, plus] = [forward.value(tensor.x), forward.value(tensor.plus)];
    const panels = panelsOf(tensor.batch);
    forward.record(
      ({ kernels }) => kernels.multiplyPanels(out, x, w, b, plus, rows, columns, panels),
      2 * rows * columns * tensor.batch,
    );
    if (!tensor.gelu) return;
    const bytes = lengthOf(tensor) * DOUBLE;
    const lookUp = (to: number, table: number): void =>
      forward.record(({ kernels }) => kernels.piecewise(to, out, bytes, table, SPACING, REACH));
    if (forward.purpose === 'linearise') {
      const slopes = layout.allocate(lengthOf(tensor));
      forward.saved.set(tensor, slopes);
      lookUp(slopes, layout.slopeTable);
    }
    lookUp(out, layout.geluTable);
  },

  backward(trace, tensor, first, upstream) {
    const { backward, segment, panels } = trace;
    const { components, count } = segment;
    const { layer, x, plus } = tensor;
    const { rows, columns } = layer.weights;
    const saved = backward.forward.saved.get(tensor);
    if (saved) {
      const slopes = trace.samples(saved, columns, first);
      backward.record(({ kernels }) =>
        kernels.chainPanels(upstream, slopes, columns, components, panels),
      );
    }
    backward.factors.push({ segment, layer, inputs: trace.values(x, first), covectors: upstream });
    if (plus) trace.pass(plus, first, upstream);
    const to = trace.covectors(x, first);
    if (to === NONE) return;
    const w = backward.transposedWeights(layer.weights);
    backward.record(
      ({ kernels }) =>
        kernels.multiplyPanels(to, upstream, w, NONE, to, columns, rows, panels * components),
      2 * rows * columns * count * components,
    );
  },
};

const addScaled: Rule<TensorOf<'addScaled'>> = {
  forward(forward, tensor, out) {
    const [x, y, scale] = [tensor.x, tensor.y, tensor.scale].map((part) => forward.value(part));
    const [{ channels }, panels] = [tensor, panelsOf(tensor.batch)];
    forward.record(({ kernels }) => kernels.addScaledPanels(out, x, y, scale, channels, panels));
  },
  backward(trace, tensor, first, upstream) {
    trace.pass(tensor.x, first, upstream);
    const to = trace.covectors(tensor.y, first);
    if (to === NONE) return;
    const scale = trace.values(tensor.scale, first);
    const width = tensor.channels * trace.segment.components;
    trace.backward.record(({ kernels }) =>
      kernels.addScaledPanels(to, to, upstream, scale, width, trace.panels),
    );
  },
};

const constant: Rule<TensorOf<'constant'>> = {
  forward(forward, tensor) {
    const { values, batch } = tensor;
    const repeated = Float64Array.from(
      { length: values.length * batch },
      (_, i) => values[i % values.length],
    );
    forward.record((machine) => forward.write(machine, tensor, repeated));
  },
};

const blend: Rule<TensorOf<'blend'>> = {
  forward(forward, tensor, out) {
    const [x, y, logit] = [tensor.x, tensor.y, tensor.logit].map((part) => forward.value(part));
    const [{ channels }, panels, lanes] = [tensor, panelsOf(tensor.batch), lengthOf(tensor.logit)];
    // A row of p, and then one of 1 − p.
    const p = forward.layout.allocate(2 * lanes);
    forward.saved.set(tensor, p);
    forward.record(({ kernels, doubles }) => {
      for (let i = 0, from = logit / DOUBLE, to = p / DOUBLE; i < lanes; i++) {
        doubles[to + i] = sigmoid(doubles[from + i]);
        doubles[to + lanes + i] = sigmoid(-doubles[from + i]);
      }
      doubles.fill(0, out / DOUBLE, out / DOUBLE + lengthOf(tensor));
      kernels.addScaledPanels(out, out, x, p, channels, panels);
      kernels.addScaledPanels(out, out, y, p + lanes * DOUBLE, channels, panels);
    });
  },

  backward(trace, tensor, first, upstream) {
    const { channels, logit } = tensor;
    const { components, count } = trace.segment;
    const saved = trace.backward.forward.saved.get(tensor)!;
    const parts = [saved, saved + lengthOf(logit) * DOUBLE].map((row) =>
      trace.samples(row, 1, first),
    );
    for (const [i, side] of [tensor.x, tensor.y].entries()) {
      const to = trace.covectors(side, first);
      if (to === NONE) continue;
      trace.backward.record(({ kernels }) =>
        kernels.addScaledPanels(to, to, upstream, parts[i], channels * components, trace.panels),
      );
    }
    const addresses = [
      trace.covectors(logit, first),
      upstream,
      ...parts,
      trace.values(tensor.x, first),
      trace.values(tensor.y, first),
    ];
    const [to, pull, p, q, x, y] = addresses.map((address) => address / DOUBLE);
    if (to === NONE) return;
    trace.backward.record(({ doubles }) => {
      for (let sample = 0; sample < count; sample++) {
        const slope = doubles[p + sample] * doubles[q + sample];
        let from = pull + indexOf(sample, components * channels);
        for (let component = 0; component < components; component++) {
          let total = 0;
          const start = indexOf(sample, channels);
          for (let at = start; at < start + channels * LANES; at += LANES, from += LANES)
            total += doubles[from] * (doubles[x + at] - doubles[y + at]);
          doubles[to + indexOf(sample, components) + component * LANES] += slope * total;
        }
      }
    });
  },
};

const join: Rule<TensorOf<'join'>> = {
  forward(forward, tensor, out) {
    const panels = panelsOf(tensor.batch);
    for (const part of tensor.parts) {
      const [to, from, { channels }] = [out, forward.value(part), part];
      forward.record(({ kernels }) =>
        kernels.moveChannels(to, tensor.channels, from, channels, channels, panels, 0),
      );
      out += channels * QUAD;
    }
  },
  backward(trace, tensor, first, upstream) {
    for (const part of tensor.parts) {
      trace.pass(part, first, upstream, tensor.channels);
      upstream += part.channels * QUAD;
    }
  },
};

const gather: Rule<TensorOf<'gather'>> = {
  forward(forward, { parts, channels }, out) {
    let next = 0;
    for (const { source, first, count } of parts) {
      const [at, from] = [next, forward.value(source)];
      forward.record(({ kernels }) => kernels.copySamples(out, at, from, first, count, channels));
      next += count;
    }
  },
  backward(trace, tensor, first, upstream) {
    const origin = originOf(tensor, first);
    trace.pass(origin.source, origin.first, upstream);
  },
};

/** Each metric, from ‖r − e‖² and ‖r‖². */
const DISTANCES: Record<Metric, (gap: number, size: number) => number> = {
  squared: (gap) => gap,
  norm: (gap) => Math.sqrt(gap),
  relative: (gap, size) => Math.sqrt(gap) / Math.max(Math.sqrt(size), SMALLEST_NORM),
};

const meanDistance: Rule<TensorOf<'meanDistance'>> = {
  forward(forward, { reference, estimate, metric }, out) {
    const [r, e] = [forward.value(reference) / DOUBLE, forward.value(estimate) / DOUBLE];
    const { channels, batch } = reference;
    forward.record(({ doubles }) => {
      let total = 0;
      for (let sample = 0; sample < batch; sample++) {
        let [gap, size] = [0, 0];
        for (let i = 0, at = indexOf(sample, channels); i < channels; i++, at += LANES) {
          const error = doubles[r + at] - doubles[e + at];
          gap += error * error;
          size += doubles[r + at] * doubles[r + at];
        }
        total += DISTANCES[metric](gap, size);
      }
      doubles[out / DOUBLE] = total / batch;
    });
  },
};

const mix: Rule<TensorOf<'mix'>> = {
  forward(forward, tensor, out) {
    const parts = [tensor.x, tensor.y, tensor.weight];
    const [x, y, weight] = parts.map((part) => forward.value(part) / DOUBLE);
    forward.record(({ doubles }) => {
      doubles[out / DOUBLE] = (1 - doubles[weight]) * doubles[x] + doubles[weight] * doubles[y];
    });
  },
};

const RULES: { [Name in Tensor['op']]?: Rule<TensorOf<Name>> } = {
  input: {},
  constant,
  blend,
  dense,
  addScaled,
  join,
  gather,
  meanDistance,
  mix,
};

function ruleFor(tensor: Tensor): Rule<Tensor> {
  const rule = RULES[tensor.op];
  if (!rule || tensor.sites > 1) throw new Error('Only dense networks run in float64.');
  return rule;
}

export function recordForward(
  layout: SessionLayout,
  outputs: Tensor[],
  purpose: Forward['purpose'],
): Forward {
  const forward = new Forward(layout, inOrder(outputs), purpose);
  for (const tensor of forward.ordered) {
    forward.values.set(tensor, layout.allocate(lengthOf(tensor)));
    ruleFor(tensor).forward?.(forward, tensor, forward.value(tensor));
  }
  return forward;
}

export function recordBackward(backward: Backward, segment: Segment): void {
  const trace = new Trace(backward, segment);
  trace.seed(segment.term.distance.reference, -1);
  trace.seed(segment.term.distance.estimate, 1);
  for (const tensor of backward.forward.ordered.toReversed()) {
    for (const [first, upstream] of trace.places.get(tensor) ?? [])
      ruleFor(tensor).backward?.(trace, tensor, first, upstream);
  }
}
