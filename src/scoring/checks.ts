import { drawTuples, tupleSourceFor } from '../training/bursts/tuples';
import { type Setup, tuplesPerStep } from '../training/setup';
import { restoreInto } from '../networks/scaling';
import type { Coding } from '../networks/weights';
import { Random } from '../numerics/random';
import { rowOf, thinned, type TrainingSet } from '../data/dataset';
import type { Check } from '../analyses/routes';

const MOST_CHECKS = 200;

/** What LISG checks: each burst's own start and lags. */
export function burstChecks(set: TrainingSet): Check[] {
  return Array.from(thinned(set.firstRows, MOST_CHECKS), (row) => ({
    start: rowOf(set, row),
    lag1: set.lags[row],
    lag2: set.lags[row + 1],
  }));
}

/** What GDSG checks in one training step. */
export function randomChecks(setup: Setup, coding: Coding, set: TrainingSet): Check[] {
  const { problem, law, training, seed } = setup;
  const { dimension, firstRows } = set;
  const count = Math.min(
    MOST_CHECKS,
    tuplesPerStep(setup, Math.min(training.batch, firstRows.length)),
  );
  const source = tupleSourceFor({ setup, regime: problem.regimes[0], set, coding }, law.origin);
  const tuples = drawTuples(source, new Random(seed, 'tuples'), count, problem.space);
  const starts = new Float64Array(tuples.states.length);
  restoreInto(coding.scaling, tuples.states, dimension, starts);
  return Array.from(tuples.lag1, (lag1, i) => ({
    start: starts.subarray(i * dimension, (i + 1) * dimension),
    lag1,
    lag2: tuples.lag2[i],
  }));
}
