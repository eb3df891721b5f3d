import { problemOf } from '../../experiment/build';
import { openKeys, withChoices, withStandIns } from '../../experiment/choices';
import type { Experiment } from '../../experiment/experiment';
import { sidesOf } from '..';
import type { MethodName } from '../../methods';
import { withDynamics } from '../../methods/method';
import type { BackboneName } from '../../networks/backbones';
import type { Dataset } from '../../data/dataset';
import { longestRun, segmentsOf, splitFields } from './runs';
import { surveyOf } from './survey';
import { fieldErrors, spanIn } from './held-out-test';
import { guessForFields, withBackbone } from './first-guess';
import { AS_TRIAL, CAP, learnedFlow, VALIDATION } from '../../jobs/auto/short-run';

/** A trial takes this part of a run's steps. */
const TRIAL = 0.15;

/** A stencil that the user gave asks for a CNN, and modes for an FNO. */
function backbonesToTry(experiment: Experiment): BackboneName[] {
  const open = openKeys(experiment);
  if (!open.includes('backbone') || !open.includes('stencil')) return ['cnn'];
  return open.includes('modes') ? ['cnn', 'fno'] : ['fno'];
}

/** The data decides the sizes. The backbone is the one whose short run best forecasts the last training snapshots. */
export async function* choosingForFields(
  experiment: Experiment,
  racer: MethodName,
  dataset: Dataset,
): AsyncGenerator<number, Experiment> {
  if (openKeys(experiment).length === 0) return experiment;
  // DMD reads none of them.
  if (racer === 'linear') return withStandIns(experiment);
  const {
    training: [set],
    axes,
    dimension,
  } = dataset;
  const survey = surveyOf(set, axes!);
  const guess = guessForFields(experiment, set, survey, sidesOf(experiment));
  const candidates = backbonesToTry(experiment).map((backbone) =>
    withChoices(experiment, withBackbone(guess, backbone)),
  );
  const { training, heldOut } = splitFields(segmentsOf(set), dimension, VALIDATION);
  if (candidates.length === 1 || training.firstRows.length === 0 || longestRun(heldOut) === 0)
    return candidates[0];

  const problem = problemOf(experiment, { dataset });
  const span = spanIn(heldOut, survey);
  const misses: number[] = [];
  for (const candidate of candidates) {
    yield misses.length / candidates.length;
    const steps = Math.ceil(TRIAL * Math.min(candidate.steps, guess.steps));
    const rollout = Math.min(candidate.rollout, longestRun(training));
    const trial = { ...candidate, ...AS_TRIAL, steps, rollout };
    const missOver = await withDynamics(
      await learnedFlow(trial, 'baseline', problem, { ...dataset, training: [training] }),
      (flow) => fieldErrors(flow, heldOut, survey, span, CAP),
    );
    // Under chaos only the first steps tell two models apart.
    misses.push(missOver(span) * missOver(Math.ceil(span / 9)));
  }
  return candidates[misses.indexOf(Math.min(...misses))];
}
