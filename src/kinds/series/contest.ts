import type { Dataset } from '../../data/dataset';
import { DISCOVERY_METHOD, FEATURED_METHOD, REFERENCE_METHOD } from '../../methods';
import { isInputError } from '../../numerics/input-error';
import type { RunSettings } from '../run-settings';
import type { Choices, Trials } from '../search';
import { CHOICE_KEYS, LINEAR_STEPS, type SeriesChoices } from './presets';
import { Validation } from './validation';

/** The network is judged after at most this many steps. */
const MOST_STEPS = 900;
/** Full training brings its error down by about this factor, which equations have to beat. */
const FURTHER_GAIN = 0.8;
/** Among more columns a search for equations takes long, and seldom finds any. */
const MOST_COLUMNS = 5;

/** Picks the winner: the model that the trials chose, or discovered equations if they forecast the same rows better. */
export async function contest(
  settings: RunSettings,
  dataset: Dataset,
  trials: Trials,
): Promise<Choices> {
  const isLinear = settings.steps === 1;
  const steps = isLinear ? LINEAR_STEPS[settings.effort] : settings.steps;
  const chosen = { winner: isLinear ? REFERENCE_METHOD : FEATURED_METHOD, steps };
  if (dataset.names.length + dataset.record!.columns.inputs.length > MOST_COLUMNS) return chosen;

  const validation = new Validation(trials, dataset, true);
  const choices = Object.fromEntries(
    CHOICE_KEYS.map((key) => [key, settings[key]]),
  ) as SeriesChoices;
  const own = await validation.of(choices, { steps: Math.min(steps, MOST_STEPS) }, chosen.winner);
  if (validation.isAtNoise(own) && settings.hidden === 0) return chosen;
  try {
    const found = await validation.of(choices, { effort: 'quick' }, DISCOVERY_METHOD);
    const bar = !isLinear && steps > MOST_STEPS ? FURTHER_GAIN : 0.95;
    return found.error < bar * own.error ? { winner: DISCOVERY_METHOD } : chosen;
  } catch (error) {
    // Data that does not suit a search for equations keeps the trials' model.
    if (isInputError(error)) return chosen;
    throw error;
  }
}
