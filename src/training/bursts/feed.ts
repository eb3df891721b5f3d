import type { Inputs } from '../../engines/engine';
import { featuresOf } from '../../engines/graph';
import { input, SCALAR, type Tensor } from '../../engines/ops';
import type { Lag } from '../../networks/blocks';
import { ContextWriter } from '../../networks/context-code';
import { type LagCode, LagWriter } from '../../networks/lag-code';
import type { Network } from '../../networks/network';
import { normaliseInto } from '../../networks/scaling';
import type { Coding } from '../../networks/weights';
import type { Random } from '../../numerics/random';
import { type Context, copyContext, emptyContext } from '../../data/context';
import type { TrainingSet } from '../../data/dataset';
import type { Space } from '../../data/space';
import type { Evidence, Tuples } from './losses';
import type { TupleArrays } from './tuples';

/** The inputs of a loss on `bursts` bursts, each the start of `hops` steps, and `tuples` tuples. */
export function evidenceInputs(
  network: Network,
  bursts: number,
  tuples: number,
  hops = 2,
): Evidence {
  const tupleInputs = (count: number): Tuples => {
    const [lag1, lag2, both] = [1, 2, 3].map(() => network.lagInput(count));
    const atAnotherTime = (lag: Lag): Lag => ({ ...lag, context: network.lagInput(count).context });
    const swapped: Tuples['swapped'] = [atAnotherTime(lag2), atAnotherTime(lag1)];
    return { u0: network.stateInput(count), lag1, lag2, both, swapped };
  };
  return {
    bursts: {
      ...tupleInputs(bursts),
      u1: network.stateInput(bursts),
      u2: network.stateInput(bursts),
    },
    onward: Array.from({ length: hops - 2 }, () => ({
      lag: network.lagInput(bursts),
      end: network.stateInput(bursts),
    })),
    tuples: tupleInputs(tuples),
    lawWeight: input(SCALAR),
  };
}

class TupleWriter implements TupleArrays {
  readonly states: Float64Array;
  readonly lag1: Float64Array;
  readonly lag2: Float64Array;
  readonly context: Context;
  private readonly writers: LagWriter[];
  private readonly contextWriters: ContextWriter[];

  constructor(
    code: LagCode,
    space: Space,
    private readonly inputs: Tuples,
  ) {
    this.states = new Float64Array(inputs.u0.batch * featuresOf(inputs.u0));
    this.writers = [inputs.lag1, inputs.lag2, inputs.both].map((lag) => new LagWriter(code, lag));
    [this.lag1, this.lag2] = this.writers.map((writer) => writer.lags);
    this.context = emptyContext(space, inputs.u0.batch);
    this.contextWriters = [inputs.lag1, inputs.lag2, inputs.both, ...inputs.swapped].map(
      (lag) => new ContextWriter(space, lag),
    );
  }

  writeTo(program: Inputs): void {
    const both = this.writers[2].lags;
    for (let i = 0; i < both.length; i++) both[i] = this.lag1[i] + this.lag2[i];
    program.write(this.inputs.u0, this.states);
    for (const writer of this.writers) writer.writeTo(program);
    const { context, lag1, lag2 } = this;
    const [first, second, long, swappedFirst, swappedSecond] = this.contextWriters;
    first.writeTo(program, context, lag1);
    second.writeTo(program, context, lag2, lag1);
    long.writeTo(program, context, both);
    swappedFirst.writeTo(program, context, lag2);
    swappedSecond.writeTo(program, context, lag1, lag2);
  }
}

/** Holds one batch, and carries it to programs without allocating. */
export class Feed {
  private readonly bursts: TupleWriter;
  /** The measured states after the first, and the lags after the second. */
  private readonly ends: { tensor: Tensor; states: Float64Array }[];
  private readonly onwardLags: { lag: LagWriter; context: ContextWriter; before: Float64Array }[];
  private readonly tuples: TupleWriter;
  private readonly lawWeight = new Float64Array(1);
  private hasTuples = false;

  constructor(
    private readonly evidence: Evidence,
    private readonly coding: Coding,
    space: Space,
  ) {
    this.bursts = new TupleWriter(coding.lagCode, space, evidence.bursts);
    this.tuples = new TupleWriter(coding.lagCode, space, evidence.tuples);
    const ends = [evidence.bursts.u1, evidence.bursts.u2, ...evidence.onward.map(({ end }) => end)];
    this.ends = ends.map((tensor) => ({ tensor, states: this.bursts.states.slice() }));
    this.onwardLags = evidence.onward.map(({ lag, end }) => ({
      lag: new LagWriter(coding.lagCode, lag),
      context: new ContextWriter(space, lag),
      before: new Float64Array(end.batch),
    }));
  }

  setBursts(
    { states, lags, firstRows, dimension, context }: TrainingSet,
    chosen: Int32Array,
  ): void {
    const { bursts, ends, onwardLags } = this;
    const { scaling } = this.coding;
    for (let i = 0; i < chosen.length; i++) {
      const row = firstRows[chosen[i]];
      normaliseInto(scaling, states, row * dimension, dimension, bursts.states, i * dimension);
      for (let hop = 0; hop < ends.length; hop++) {
        const from = (row + 1 + hop) * dimension;
        normaliseInto(scaling, states, from, dimension, ends[hop].states, i * dimension);
      }
      bursts.lag1[i] = lags[row];
      bursts.lag2[i] = lags[row + 1];
      for (let hop = 0, elapsed = lags[row] + lags[row + 1]; hop < onwardLags.length; hop++) {
        onwardLags[hop].before[i] = elapsed;
        elapsed += onwardLags[hop].lag.lags[i] = lags[row + 2 + hop];
      }
      if (context) copyContext(context, row, bursts.context, i);
    }
  }

  /** Adds noise to each burst's first state, of a size that is drawn from up to `jitter`. */
  addJitter(random: Random, jitter: number): void {
    const { states, lag1 } = this.bursts;
    const dimension = states.length / lag1.length;
    for (let first = 0; first < states.length; first += dimension) {
      const size = random.uniform(0, jitter);
      for (let i = 0; i < dimension; i++) states[first + i] += random.uniform(-size, size);
    }
  }

  setTuples(fill: (tuples: TupleArrays) => void, lawWeight: number): void {
    fill(this.tuples);
    this.lawWeight[0] = lawWeight;
    this.hasTuples = true;
  }

  writeTo(program: Inputs): void {
    const { evidence } = this;
    this.bursts.writeTo(program);
    for (const { tensor, states } of this.ends) program.write(tensor, states);
    for (const { lag, context, before } of this.onwardLags) {
      lag.writeTo(program);
      context.writeTo(program, this.bursts.context, lag.lags, before);
    }
    if (!this.hasTuples) return;
    this.tuples.writeTo(program);
    program.write(evidence.lawWeight, this.lawWeight);
  }
}
