import type { TrainingSet } from '../data/dataset';
import { unstacked } from '../data/rows';
import { restoreInto } from '../networks/scaling';
import type { Coding } from '../networks/weights';
import { Random } from '../numerics/random';
import { burstEstimator } from '../training/bursts/estimator';
import { DATA_FIT_TEX, directLoss, oneOrderDirectLoss } from '../training/bursts/losses';
import { drawTuples, tupleSourceFor } from '../training/bursts/tuples';
import { type LawCheck, MOST_CHECKS_DRAWN } from '../training/estimator';
import { type Setup, tuplesPerStep } from '../training/setup';
import { windowEstimator } from '../training/windows/estimator';
import { lawLoss } from '../training/windows/losses';
import type { Method } from './method';

/** The random tuples of one training step. */
function randomChecks(setup: Setup, set: TrainingSet, coding: Coding): LawCheck[] {
  const { problem, law, training, seed } = setup;
  const batch = Math.min(training.batch, set.firstRows.length);
  const count = Math.min(MOST_CHECKS_DRAWN, tuplesPerStep(setup, batch));
  const source = tupleSourceFor({ setup, regime: problem.regimes[0], set, coding }, law.origin);
  const { states, lag1, lag2 } = drawTuples(
    source,
    new Random(seed, 'tuples'),
    count,
    problem.space,
  );
  const starts = new Float64Array(states.length);
  restoreInto(coding.scaling, states, set.dimension, starts);
  return unstacked(starts, set.dimension).map((start, i) => ({
    start,
    lag1: lag1[i],
    lag2: lag2[i],
  }));
}

export const gdsg: Method = {
  title: 'GDSG',
  gist: 'also keeps the law of time everywhere',
  help: 'GDSG (global direct semigroup-informed) also asks, at random states v, that one long hop equals two short ones.',
  tex: `L_{\\text{GDSG}} \\propto ${DATA_FIT_TEX} + \\lambda\\, \\underbrace{\\ell(N_{\\Delta_1 + \\Delta_2} v, N_{\\Delta_2} N_{\\Delta_1} v)}_{\\text{semigroup residual}}`,
  line: { light: '#1565c8', dark: '#6cb0ff' },
  isNetwork: true,
  usesTuples: true,
  create: (setup) => ({
    ...burstEstimator(setup, setup.law.bothOrders ? directLoss : oneOrderDirectLoss, {
      usesTuples: true,
    }),
    checks: (set, coding) => randomChecks(setup, set, coding),
  }),
  onWindows: (setup, windows) => windowEstimator(setup, windows, lawLoss(setup.law.bothOrders)),
  describeChecks: (count) =>
    `GDSG adds three routes from each of the ${count} random starts drawn.`,
};
