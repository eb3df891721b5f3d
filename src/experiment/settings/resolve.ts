import { equationReader } from '#equation-reader';
import { isMeasured } from '../../kinds';
import type { Recipe } from '../../kinds/run-settings';
import { parseValue } from '../../numerics/domain';
import { InputError, isInputError, unwordedOf } from '../../numerics/input-error';
import { type Message, message, named } from '../../numerics/message';
import { parseDecimal } from '../../numerics/parse-decimal';
import { OPTIMISERS } from '../../optimisers';
import { withConstantSet } from '../../problems/constants';
import type { Experiment, SettingKey } from '../experiment';
import { findConflict } from './constraints';
import type { Entry } from './entries';
import { keyNamed, keyNamedIn, withoutPrefix } from './names';
import { givingWay } from './own-values';
import { presetFor, suggestedKeys, unsolvedPreset, withSuggestions } from './presets';
import { SETTING_KEYS, SETTINGS } from './table';

export interface Resolved {
  experiment: Experiment;
  /** One message for each entry that was left out. */
  problems: Message[];
}

/** These choose the preset that every other entry changes. */
const CHOOSERS: readonly string[] = ['system', 'recipe', 'equations'];

function applyEntry(experiment: Experiment, [name, text]: Entry): Experiment {
  const key = keyNamedIn(experiment, name);
  if (!key) return withConstantSet(experiment, withoutPrefix(name), text);
  return { ...experiment, [key]: parseValue([named(name)], SETTINGS[key].domain, text) };
}

/** Runs `work` and says whether it succeeded. An InputError is added to `problems`. */
function attempt(problems: Message[], work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (!isInputError(error)) throw error;
    problems.push(unwordedOf(error));
    return false;
  }
}

/** Measurements have the auto recipe unless another is asked for, and nothing else has it. */
function recipeFor({ system, recipe }: Experiment, isGiven: boolean, problems: Message[]): Recipe {
  if (isMeasured({ system })) return isGiven ? recipe : 'auto';
  if (recipe !== 'auto') return recipe;
  problems.push(
    'The auto recipe is for measurements. For a simulated system, choose fast or precise.',
  );
  return 'fast';
}

function choosePreset(given: Map<string, string>, problems: Message[]): Experiment {
  let chosen = presetFor('attractor');
  if (given.has('equations')) chosen.system = 'equations';
  else if (given.has('data')) chosen.system = 'data';
  for (const entry of given)
    if (CHOOSERS.includes(entry[0])) attempt(problems, () => (chosen = applyEntry(chosen, entry)));
  const { system, equations } = chosen;
  const recipe = recipeFor(chosen, given.has('recipe'), problems);
  const parses =
    system === 'equations' &&
    equations &&
    attempt(problems, () => equationReader().parseEquations(equations));
  // The noise is validated later, with the other settings.
  const noise = isMeasured({ system }) ? 0 : parseDecimal(given.get('noise') ?? '0');
  const data = given.get('data');
  return unsolvedPreset({ system, recipe, equations: parses ? equations : undefined, data, noise });
}

/**
 * Applies the valid entries to their system's preset, and before them `defaults`, which may have
 * no meaning there. Of two entries with one name, the later wins.
 */
export function resolveExperiment(
  entries: Iterable<Entry>,
  defaults: Partial<Experiment> = {},
): Resolved {
  const given = new Map(entries);
  const problems: Message[] = [];
  const preset = { ...choosePreset(given, problems), ...defaults };

  let experiment = preset;
  const applied = new Set<SettingKey | undefined>();
  for (const entry of given) {
    if (CHOOSERS.includes(entry[0])) continue;
    if (attempt(problems, () => (experiment = applyEntry(experiment, entry))))
      applied.add(keyNamed(entry[0]));
  }
  const keysGiven = [...applied].flatMap((key) => key ?? []);
  experiment = { ...experiment, tuning: givingWay(experiment.tuning, keysGiven) };
  // Solving typed equations is slow, so it waits until a setting is missing that they suggest.
  const suggested = suggestedKeys(preset).filter((key) => !(key in defaults));
  const fallBack = (keys: SettingKey[]): void => {
    const isSuggested = keys.some((key) => suggested.includes(key));
    const from = isSuggested
      ? withSuggestions(preset, applied.has('grid') ? experiment.grid : undefined)
      : preset;
    for (const key of keys) experiment = { ...experiment, [key]: from[key] };
  };
  for (const key of suggested)
    if (!applied.has(key) && SETTINGS[key].applies?.(experiment) !== false) fallBack([key]);

  if (OPTIMISERS[experiment.optimiser].isLeastSquares && !applied.has('metric'))
    experiment = { ...experiment, metric: 'squared' };

  // A setting with no meaning here is missing from the link, so it must not change the run.
  for (const key of SETTING_KEYS) {
    if (SETTINGS[key].applies?.(experiment) !== false || experiment[key] === preset[key]) continue;
    problems.push(message`${named(key)} has no effect with these settings; leave it out.`);
    fallBack([key]);
  }
  for (let conflict; (conflict = findConflict(experiment));) {
    problems.push(conflict.message);
    // The preset's own tuning may be what is at odds with the rest.
    if (conflict.keys.includes('tuning')) experiment = { ...experiment, tuning: '' };
    else fallBack(conflict.keys);
  }
  return { experiment, problems };
}

/** As `resolveExperiment`, but any problem is an InputError. */
export function experimentFrom(
  entries: Iterable<Entry>,
  defaults?: Partial<Experiment>,
): Experiment {
  const { experiment, problems } = resolveExperiment(entries, defaults);
  if (problems.length > 0) throw new InputError(problems[0]);
  return experiment;
}
