import { GALLERY_RECIPE, presetFor } from '../../../experiment/settings/presets';
import type { Place } from '../navigation';
import type { Setup } from '../setup';
import type { Step } from '../step';
import { EQUATIONS } from './equations';
import { FLOW_MAP, SEMIGROUP_LAW, TIMES_DELTA } from './foundations';
import { ERROR_GROWTH, FIELDS, STIFF_SYSTEMS } from './limits';
import { LAMBDA_AND_Q, THREE_LOSSES } from './losses';
import { MEASUREMENTS } from './measurements';
import { NEURAL_ODE } from './neural-ode';
import { READING } from './reading';

/** In the order of the outline. */
export const LESSONS: Step[][] = [
  FLOW_MAP,
  TIMES_DELTA,
  SEMIGROUP_LAW,
  THREE_LOSSES,
  LAMBDA_AND_Q,
  ERROR_GROWTH,
  STIFF_SYSTEMS,
  FIELDS,
  NEURAL_ODE,
  MEASUREMENTS,
  EQUATIONS,
  READING,
];

export function stepAt({ lesson, step }: Place): Step {
  return LESSONS[lesson - 1][step - 1];
}

export function setupOf(step: Step): Setup {
  const { settings, models = 'trained here', view, start = 'named-1', showsErrors = false } = step;
  const recipe = models === 'gallery' ? GALLERY_RECIPE : settings.recipe;
  // Where a lesson trains, its methods differ in nothing but the loss.
  const own = models === 'gallery' ? {} : { tuning: '' };
  const experiment = { ...presetFor(settings.system, recipe), ...own, ...settings };
  return { experiment, models, view, pane: step.pane, start, showsErrors };
}
