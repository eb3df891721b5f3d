import type { TrainingSet } from '../data/dataset';
import { drawLag, drawStart } from '../data/draws';
import { normaliseInto } from '../data/scaling';
import { type Experiment, isOnGrid } from '../experiment/experiment';
import type { Coding } from '../networks/model';
import type { Random } from '../numerics/random';
import { createSystem } from '../systems/create-system';

/** Normalised starts with two lags each, on which the semigroup law is checked. */
export interface TupleArrays {
  states: Float32Array;
  lag1: Float64Array;
  lag2: Float64Array;
}

/** Fills `tuples`. */
export type TupleSource = (random: Random, tuples: TupleArrays) => void;

function stateSource(
  experiment: Experiment,
  set: TrainingSet,
  { scaling, seen }: Coding,
): (random: Random) => ArrayLike<number> {
  const { system: id, tupleSource, tupleSpread } = experiment;
  const system = id === 'data' ? undefined : createSystem({ ...experiment, system: id });
  const state = new Float64Array(set.dimension);
  if (tupleSource === 'domain') {
    if (system) return (random) => drawStart(system, set.logarithmic, random);
    return (random) =>
      state.map((_, i) => random.uniform(...seen.states[i % scaling.radii.length]));
  }
  return (random) => {
    const row = random.index(set.lags.length) * set.dimension;
    // A field is moved by a smooth random field: noise at each node is no state of the system.
    const field = isOnGrid(experiment) ? system?.sample(random) : undefined;
    for (let i = 0; i < state.length; i++) {
      const offset = field
        ? field[i]
        : (random.next() - 0.5) * (seen.states[i][1] - seen.states[i][0]);
      state[i] = set.states[row + i] + tupleSpread * offset;
    }
    return state;
  };
}

export function tupleSourceFor(
  experiment: Experiment,
  set: TrainingSet,
  coding: Coding,
): TupleSource {
  const drawState = stateSource(experiment, set, coding);
  // Measured lags may all be equal; the law then carries what was learned to the lags around them.
  const range = experiment.system === 'data' ? coding.lagCode.range : set.lagRange;
  return (random, { states, lag1, lag2 }) => {
    for (let i = 0; i < lag1.length; i++) {
      normaliseInto(coding.scaling, drawState(random), 0, set.dimension, states, i * set.dimension);
      lag1[i] = drawLag(range, set.logarithmic, random);
      lag2[i] = drawLag(range, set.logarithmic, random);
    }
  };
}

export function drawTuples(
  source: TupleSource,
  random: Random,
  count: number,
  dimension: number,
): TupleArrays {
  const states = new Float32Array(count * dimension);
  const tuples = { states, lag1: new Float64Array(count), lag2: new Float64Array(count) };
  source(random, tuples);
  return tuples;
}
