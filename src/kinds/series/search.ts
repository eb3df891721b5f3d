import { problemOf } from '../../experiment/build';
import { type StateChoices, openKeys, unchosen, withChoices } from '../../experiment/choices';
import type { Experiment } from '../../experiment/experiment';
import type { MethodName } from '../../methods';
import { withDynamics } from '../../methods/method';
import { trainingOn } from '../../training/windows/estimator';
import { mean } from '../../numerics/statistics';
import type { Dataset } from '../../data/dataset';
import { holdOut } from '../../data/hold-out';
import type { ForecastOrigin } from '../../dynamics/forecast-request';
import { noiseOf, warmed } from '../../data/record';
import { hasDrivingInput } from '../../data/space';
import { forecastResiduals, nrmseOf, spanOf } from './forecast-errors';
import { BUDGETS, firstGuess, movesFor } from './candidates';
import {
  driftsAsWell,
  isBetter,
  mayBeHeadStart,
  overfits,
  reachesNoise,
  type Trial,
} from './judging';
import { AS_TRIAL, CAP, learnedFlow, VALIDATION } from '../../jobs/auto/short-run';

const STARTS = 32;
/** The last trial takes this many times the steps, to see whether more training helps. */
const LONGER = 4;
/** A state that takes this many hops to move by its spread may be summing an input up. */
const SLOW = 60;

/** Trains on the first training rows, and forecasts the others. */
function trialsOn(
  experiment: Experiment,
  loss: MethodName,
  dataset: Dataset,
): (choices: StateChoices) => Promise<Trial> {
  const record = dataset.record!;
  const problem = problemOf(experiment, { dataset });
  const split = holdOut(record.training, VALIDATION);
  const training = split.training.some(({ times }) => times.length > 1)
    ? split.training
    : record.training;
  const origins: ForecastOrigin[][] = [
    training.map((segment) => ({ segment, row: 0 })),
    split.heldOut,
  ];
  const spans = origins.map((each) => spanOf(warmed(each, record.warmUp), record.period, STARTS));
  return async (choices) => {
    const trial = { ...experiment, ...choices, ...AS_TRIAL };
    const learned = await learnedFlow(trial, loss, problem, trainingOn(dataset, training));
    return withDynamics(learned, async (flow) => {
      const errors: number[] = [];
      for (const { steps, starts } of spans) {
        const misses = await forecastResiduals(flow, starts, steps, record.columns.angles);
        errors.push(
          mean([1, 3, 9].map((part) => nrmseOf(misses, record, Math.ceil(steps / part), CAP))),
        );
      }
      return { choices, fitted: errors[0], unseen: errors[1] };
    });
  };
}

/**
 * Fills in an experiment's open settings, by short runs on the training rows alone. It yields the
 * fraction done. The networks share their choices, so that they differ only in their loss.
 */
export async function* choosingForStates(
  given: Experiment,
  racer: MethodName,
  dataset: Dataset,
): AsyncGenerator<number, Experiment> {
  const isLinear = racer === 'linear';
  const experiment = isLinear ? unchosen(given) : given;
  const open = openKeys(experiment);
  if (open.length === 0) return experiment;
  const budget = BUDGETS[isLinear ? 'linear' : experiment.effort];
  const trialSteps = open.includes('steps')
    ? budget.trialSteps
    : Math.min(budget.trialSteps, experiment.steps);
  const allowed = (choices: StateChoices): StateChoices => {
    const { hidden, history, drifting, rollout, stride, tauLags } = withChoices(
      experiment,
      choices,
    );
    return { hidden, history, drifting, rollout, stride, tauLags, steps: trialSteps };
  };
  const run = trialsOn(experiment, isLinear ? 'linear' : 'baseline', dataset);
  const noise = noiseOf(dataset.record!);
  const moves = movesFor(dataset, budget);
  const checksLength = open.includes('steps') && !isLinear && budget.rounds > 0;
  const total = 1 + moves.length + (checksLength ? LONGER : 0);

  const guess = firstGuess(dataset, budget);
  const mayIntegrate =
    hasDrivingInput(dataset.record!.columns) && guess.tauLags > SLOW * guess.stride;
  const first = await run(allowed(guess));
  let best = first;
  // A column of noise alone would hide what the others lack.
  const isSettled =
    dataset.record!.profiles.every(({ rows }) => rows < Infinity) && reachesNoise(first, noise);
  const tried = new Set([JSON.stringify(best.choices)]);
  for (const [done, move] of isSettled ? [] : moves.entries()) {
    yield (1 + done) / total;
    const choices = allowed({ ...best.choices, ...move(best.choices) });
    if (tried.has(JSON.stringify(choices))) continue;
    tried.add(JSON.stringify(choices));
    const trial = await run(choices);
    if (isBetter(trial, best) || (mayIntegrate && driftsAsWell(trial, best))) best = trial;
  }
  if (!checksLength) return withChoices(experiment, { ...best.choices, steps: budget.steps });
  yield 1 - LONGER / total;
  const longer = ({ choices }: Trial): Promise<Trial> =>
    run({ ...choices, steps: LONGER * trialSteps });
  let long = await longer(best);
  if (mayBeHeadStart(best, first)) {
    const plain = await longer(first);
    if (!isBetter(long, plain)) [best, long] = [first, plain];
  }
  return withChoices(experiment, {
    ...best.choices,
    steps: overfits(long, best) ? 2 * trialSteps : budget.steps,
  });
}
