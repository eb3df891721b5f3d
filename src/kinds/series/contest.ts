import type { Dataset } from '../../data/dataset';
import { DISCOVERY_METHOD, FEATURED_METHOD, REFERENCE_METHOD } from '../../methods';
import { isInputError } from '../../numerics/input-error';
import type { RunSettings } from '../run-settings';
import type { Choices, Trials } from '../search';
import { CHOICE_KEYS, LINEAR_STEPS, type SeriesChoices } from './presets';
import { Validation } from './validation';

/** The network is judged after at most this many steps. */
const MOST_STEPS = 900;
/** A whole run of it does about this much better, and equations have to beat that. */
const FURTHER_GAIN = 0.8;
/** Among more columns a search for equations takes long, and seldom finds any. */
const MOST_COLUMNS = 5;

/** The trials have settled the linear model against the network. Equations now meet the winner on the same rows. */
export async function contest(
  settings: RunSettings,
  dataset: Dataset,
  trials: Trials,
): Promise<Choices> {
  const isLinear = settings.steps === 1;
  const steps = isLinear ? LINEAR_STEPS[settings.effort] : settings.steps;
  const holder = { winner: isLinear ? REFERENCE_METHOD : FEATURED_METHOD, steps };
  if (dataset.names.length + dataset.record!.columns.inputs.length > MOST_COLUMNS) return holder;

  const validation = new Validation(trials, dataset, true);
  const choices = Object.fromEntries(
    CHOICE_KEYS.map((key) => [key, settings[key]]),
  ) as SeriesChoices;
  const own = await validation.of(choices, { steps: Math.min(steps, MOST_STEPS) }, holder.winner);
  if (validation.isAtNoise(own) && settings.hidden === 0) return holder;
  try {
    const found = await validation.of(choices, { effort: 'quick' }, DISCOVERY_METHOD);
    const bar = !isLinear && steps > MOST_STEPS ? FURTHER_GAIN : 0.95;
    return found.error < bar * own.error ? { winner: DISCOVERY_METHOD } : holder;
  } catch (error) {
    // Too few rows for equations are no fault of the data.
    if (isInputError(error)) return holder;
    throw error;
  }
}
