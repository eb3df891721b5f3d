import type { Dataset } from '../../data/dataset';
import type { BackboneName } from '../../networks/backbones';
import { sidesOfPacked } from '../packing';
import type { RunSettings } from '../run-settings';
import { CAP, greedy, type Search, VALIDATION } from '../search';
import { guessForFields, withBackbone } from './first-guess';
import { fieldErrors, spanIn } from './held-out-test';
import type { FieldChoices } from './presets';
import { longestRun, segmentsOf, splitFields } from './runs';
import { surveyOf } from './survey';

/** A trial takes this part of a run's steps. */
const TRIAL = 0.15;

/** A stencil that the user gave asks for a CNN, and modes for an FNO. */
function backbonesToTry(open: string[]): BackboneName[] {
  if (!open.includes('backbone') || !open.includes('stencil')) return ['cnn'];
  return open.includes('modes') ? ['cnn', 'fno'] : ['fno'];
}

/** The data decides the sizes. The backbone is the one whose short run best forecasts the last training snapshots. */
export function fieldSearch(settings: RunSettings, open: string[], dataset: Dataset): Search {
  const { axes, dimension } = dataset;
  const [set] = dataset.training;
  const survey = surveyOf(set, axes!);
  const guess = guessForFields(settings, set, survey, sidesOfPacked(settings.data));
  const [first, ...others] = backbonesToTry(open).map((backbone) => withBackbone(guess, backbone));
  const { training, heldOut } = splitFields(segmentsOf(set), dimension, VALIDATION);
  const canValidate = training.firstRows.length > 0 && longestRun(heldOut) > 0;
  return greedy<FieldChoices>({
    first,
    moves: canValidate ? others.map((other) => () => other) : [],
    dataset: { ...dataset, training: [training] },
    shortened: ({ steps, rollout }) => ({
      steps: Math.ceil(TRIAL * Math.min(steps, guess.steps)),
      rollout: Math.min(rollout, longestRun(training)),
    }),
    async errorsOf(dynamics) {
      const span = spanIn(heldOut, survey);
      const errorOver = await fieldErrors(dynamics, heldOut, survey, span, CAP);
      // Under chaos only the first steps tell two models apart.
      return { fitted: NaN, unseen: errorOver(span) * errorOver(Math.ceil(span / 9)) };
    },
    isBetter: (trial, best) => trial.unseen < best.unseen,
  });
}
