import { rowOf, type TrainingSet } from '../data/dataset';
import { restoreInto } from '../data/scaling';
import type { Model } from '../networks/model';
import { Random } from '../numerics/random';
import { drawTuples, tupleSourceFor } from '../training/tuples';
import { thinned } from './error-growth';
import type { Hop } from './predictor';
import { type Check, type Routes, threeRoutes } from './routes';

const MOST_CHECKS = 200;

function burstChecks(set: TrainingSet): Check[] {
  return Array.from(thinned(set.firstRows, MOST_CHECKS), (row) => ({
    start: rowOf(set, row),
    lag1: set.lags[row],
    lag2: set.lags[row + 1],
  }));
}

/** As many as one training step makes, from the source that training draws from. */
function randomChecks({ experiment, stages: [stage] }: Model, set: TrainingSet): Check[] {
  const { dimension, firstRows } = set;
  const count = Math.min(MOST_CHECKS, experiment.q * Math.min(experiment.batch, firstRows.length));
  const source = tupleSourceFor(experiment, set, stage);
  const tuples = drawTuples(source, new Random(experiment.seed, 'tuples'), count, dimension);
  const starts = new Float64Array(tuples.states.length);
  restoreInto(stage.scaling, tuples.states, starts);
  return Array.from(tuples.lag1, (lag1, i) => ({
    start: starts.subarray(i * dimension, (i + 1) * dimension),
    lag1,
    lag2: tuples.lag2[i],
  }));
}

/** The routes that a model's loss compares, beyond the measured hops that every loss fits. */
export async function checkedRoutes(hop: Hop, model: Model, set: TrainingSet): Promise<Routes[]> {
  if (model.loss === 'baseline') return [];
  return threeRoutes(hop, model.loss === 'lisg' ? burstChecks(set) : randomChecks(model, set));
}
