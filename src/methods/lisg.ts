import { rowOf, thinned, type TrainingSet } from '../data/dataset';
import { burstEstimator } from '../training/bursts/estimator';
import { DATA_FIT_TEX, indirectLoss, sampledIndirectLoss } from '../training/bursts/losses';
import { type Estimator, type LawCheck, MOST_CHECKS_DRAWN } from '../training/estimator';
import type { Setup } from '../training/setup';
import { windowEstimator } from '../training/windows/estimator';
import { shortcutLoss } from '../training/windows/losses';
import type { Method } from './method';

/** Each burst's own initial condition and lags. */
function burstChecks(set: TrainingSet): LawCheck[] {
  return Array.from(thinned(set.firstRows, MOST_CHECKS_DRAWN), (row) => ({
    start: rowOf(set, row),
    lag1: set.lags[row],
    lag2: set.lags[row + 1],
  }));
}

/** Three other routes against two steps. */
const PAPER_WEIGHT = 1.5;

function create(setup: Setup): Estimator {
  const { routedBursts, routeWeight, batch } = setup.training;
  const isSampled = setup.problem.regimes.some(
    ({ bursts }) => routedBursts < Math.min(batch, bursts),
  );
  const loss =
    isSampled || routeWeight !== PAPER_WEIGHT
      ? sampledIndirectLoss(routedBursts, routeWeight)
      : indirectLoss;
  return { ...burstEstimator(setup, loss, { isSampled }), checks: burstChecks };
}

export const lisg: Method = {
  title: 'LISG',
  gist: 'also joins the steps of a glimpse',
  help: 'LISG (local indirect semigroup-informed) also fits every other way from a burst’s first state to its last.',
  tex: `L_{\\text{LISG}} \\propto ${DATA_FIT_TEX} + \\underbrace{\\ell(u_2, N_{\\Delta_1 + \\Delta_2} u_0) + \\cdots}_{\\text{other ways to } u_2}`,
  line: { light: '#0b9a72', dark: '#3ecba0', dashes: [4, 2] },
  isNetwork: true,
  owns: ['routeWeight', 'routedBursts'],
  create,
  onWindows: (setup, windows) => windowEstimator(setup, windows, shortcutLoss),
  describeChecks: (count) => `LISG adds three routes on each of the ${count} bursts drawn.`,
};
