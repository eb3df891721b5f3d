import type { Dataset } from '../../data/dataset';
import type { ForecastOrigin } from '../../data/forecast-origin';
import { holdOut } from '../../data/hold-out';
import { noiseOf, warmed } from '../../data/record';
import { hasDrivingInput } from '../../data/space';
import type { Dynamics } from '../../dynamics/dynamics';
import type { Budget, Method } from '../../methods/method';
import { mean } from '../../numerics/statistics';
import type { RunSettings } from '../run-settings';
import { CAP, greedy, type GreedySearch, type Move, type Search, VALIDATION } from '../search';
import { addDrifting, LONG_ROLLOUT, SHORT_ROLLOUT } from './changes';
import { BUDGETS, drifters, firstGuess, longestRun, ROLLOUT, roundedTau } from './first-guess';
import { forecastResiduals, nrmseOf, originsOf, spanOf } from './forecast-errors';
import { driftsAsWell, isBetter, mayBeHeadStart, overfits, reachesNoise } from './judging';
import type { SeriesChoices } from './presets';

const STARTS = 32;
/** The last trial takes this many times the steps, to see whether more training helps. */
const LONGER = 4;
/** A state that takes this many hops to move by its spread may be the integral of an input. */
const SLOW = 60;

/** The changes to try, one setting at a time, and the most influential first. */
function movesFor(
  { record, training: [{ logarithmic }] }: Dataset,
  { hidden, rounds }: Budget,
): Move<SeriesChoices>[] {
  const { warmUp, period } = record!;
  const rows = longestRun(record!);
  const hasHistory = !logarithmic && warmUp >= 2;
  const memory: Move<SeriesChoices>[] = [
    ...hidden.map((count) => () => ({ hidden: count })),
    (best) => ({ hidden: best.hidden || 2, history: warmUp }),
  ];
  const tuning: Move<SeriesChoices>[] = [
    ({ rollout, stride }) => ({
      rollout: Math.max(rollout, Math.min(LONG_ROLLOUT, Math.floor(rows / stride / 2))),
    }),
    ({ rollout }) => (rollout > ROLLOUT ? {} : { rollout: Math.min(rollout, SHORT_ROLLOUT) }),
    ({ tauLags }) => ({ tauLags: roundedTau(Math.max(1, tauLags / 3)) }),
    // Towards windows of about one period.
    ({ stride, rollout }) => ({
      stride:
        stride > 1 && 4 * stride * rollout < Math.min(period, rows / 2)
          ? 4 * stride
          : Math.ceil(stride / 3),
    }),
  ];
  const drifts = drifters(record!).map(addDrifting);
  const round = [
    ...(hasHistory ? memory : []),
    ...(rounds > 0 ? tuning : []),
    ...(hasHistory ? drifts : []),
  ];
  return rounds > 1 ? [...round, ...round] : round;
}

/** Sees whether more training helps, and whether hidden states won only by their head start. */
function lengthCheck(trialSteps: number): GreedySearch<SeriesChoices>['ending'] {
  return {
    cost: LONGER,
    async choose(best, first, run) {
      let long = await run(best.choices, LONGER * trialSteps);
      if (mayBeHeadStart(best, first)) {
        const plain = await run(first.choices, LONGER * trialSteps);
        if (!isBetter(long, plain)) [best, long] = [first, plain];
      }
      return overfits(long, best) ? { ...best.choices, steps: 2 * trialSteps } : best.choices;
    },
  };
}

/** For models that start from a regression. A link of the linear method repeats its trials, so these must not change. */
export function regressionSearch(
  settings: RunSettings,
  open: string[],
  dataset: Dataset,
  { trialBudget, isNetwork }: Method,
): Search {
  const record = dataset.record!;
  const { columns, profiles, warmUp, period } = record;
  const budget = trialBudget ?? BUDGETS[settings.effort];
  const choosesSteps = open.includes('steps');
  const trialSteps = choosesSteps ? budget.trialSteps : Math.min(budget.trialSteps, settings.steps);
  const split = holdOut(record.training, VALIDATION);
  const training = split.training.some(({ times }) => times.length > 1)
    ? split.training
    : record.training;
  const first = firstGuess(dataset, budget);
  const mayIntegrate = hasDrivingInput(columns) && first.tauLags > SLOW * first.stride;

  async function errorFrom(origins: ForecastOrigin[], dynamics: Dynamics): Promise<number> {
    const { steps, starts } = spanOf(warmed(origins, warmUp), period, STARTS);
    const residuals = await forecastResiduals(dynamics, starts, steps, columns.angles);
    return mean([1, 3, 9].map((part) => nrmseOf(residuals, record, Math.ceil(steps / part), CAP)));
  }

  return greedy({
    first,
    moves: movesFor(dataset, budget),
    dataset: { ...dataset, record: { ...record, training } },
    shortened: () => ({ steps: trialSteps }),
    errorsOf: async (dynamics) => ({
      fitted: await errorFrom(originsOf(training), dynamics),
      unseen: await errorFrom(split.heldOut, dynamics),
    }),
    isBetter: (trial, best) => isBetter(trial, best) || (mayIntegrate && driftsAsWell(trial, best)),
    // A column of noise alone would hide what the others lack.
    isSettled: (trial) =>
      profiles.every(({ rows }) => rows < Infinity) && reachesNoise(trial, noiseOf(record)),
    ending: choosesSteps && isNetwork && budget.rounds > 0 ? lengthCheck(trialSteps) : undefined,
  });
}
