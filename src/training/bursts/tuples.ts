import type { Numbers } from '../../engines/engine';
import { normaliseInto } from '../../networks/scaling';
import { Random } from '../../numerics/random';
import { type Context, copyContext, drawContext, emptyContext } from '../../data/context';
import { drawLag } from '../../data/regime';
import { dimensionOf, type Space, type State } from '../../data/space';
import type { TupleOrigin } from '../setup';
import type { BurstTask } from './task';

/** Normalised initial conditions with two lags each, on which the semigroup law is checked. */
export interface TupleArrays {
  states: Numbers;
  lag1: Float64Array;
  lag2: Float64Array;
  context: Context;
}

/** Fills `tuples`. */
type TupleSource = (random: Random, tuples: TupleArrays) => void;

/** Fills `tuples` with Q for each of the `chosen` bursts. */
export type TupleDealer = (random: Random, tuples: TupleArrays, chosen: Int32Array) => void;

/** The parts of a task that drawing tuples needs. */
type TupleTask = Pick<BurstTask, 'setup' | 'regime' | 'set' | 'coding'>;

function nearTheData(
  { setup, regime, set, coding }: TupleTask,
  spread: number,
): (random: Random) => State {
  const isField = setup.problem.space.sides.length > 0;
  const widths = coding.seen.states.map(([low, high]) => high - low);
  const state = new Float64Array(set.dimension);
  return (random) => {
    const row = random.index(set.lags.length) * set.dimension;
    // A field is moved by a smooth random field: noise at each node is no state of the system.
    const field = isField ? regime.drawState(random) : undefined;
    for (let i = 0; i < state.length; i++) {
      const offset = field ? field[i] : (random.next() - 0.5) * widths[i];
      state[i] = set.states[row + i] + spread * offset;
    }
    return state;
  };
}

export function tupleSourceFor(task: TupleTask, { source, spread }: TupleOrigin): TupleSource {
  const { setup, regime, set, coding } = task;
  const drawState = source === 'domain' ? regime.drawState : nearTheData(task, spread);
  return (random, { states, lag1, lag2, context }) => {
    for (let i = 0; i < lag1.length; i++) {
      normaliseInto(coding.scaling, drawState(random), 0, set.dimension, states, i * set.dimension);
      lag1[i] = drawLag(regime.checkedLags, regime.logarithmic, random);
      lag2[i] = drawLag(regime.checkedLags, regime.logarithmic, random);
    }
    drawContext(setup.problem.space, random, context);
  };
}

export function drawTuples(
  source: TupleSource,
  random: Random,
  count: number,
  space: Space,
): TupleArrays {
  const states = new Float32Array(count * dimensionOf(space));
  const [lag1, lag2] = [new Float64Array(count), new Float64Array(count)];
  const tuples = { states, lag1, lag2, context: emptyContext(space, count) };
  source(random, tuples);
  return tuples;
}

function copyTuples(from: TupleArrays, chosen: Int32Array, q: number, to: TupleArrays): void {
  for (const key of ['states', 'lag1', 'lag2'] as const) {
    const length = (to[key].length / to.lag1.length) * q;
    for (const [i, burst] of chosen.subarray(0, to.lag1.length / q).entries())
      to[key].set(from[key].subarray(burst * length, (burst + 1) * length), i * length);
  }
  for (let i = 0; i < to.lag1.length; i++)
    copyContext(from.context, chosen[Math.floor(i / q)] * q + (i % q), to.context, i);
}

export function tupleDealerFor(task: TupleTask): TupleDealer {
  const { seed, law, problem } = task.setup;
  const source = tupleSourceFor(task, law.origin);
  if (!law.drawnOnce) return source;
  const { firstRows } = task.set;
  const fixed = drawTuples(
    source,
    new Random(seed, 'fixed tuples'),
    law.q * firstRows.length,
    problem.space,
  );
  return (_, tuples, chosen) => copyTuples(fixed, chosen, law.q, tuples);
}
