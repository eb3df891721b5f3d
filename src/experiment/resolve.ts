import { parseEquations, withConstant } from '../equations/parse-equations';
import { InputError, isInputError, quote } from '../numerics/input-error';
import { CATALOGUE, type Constant } from './catalogue';
import { findConflict } from './constraints';
import { entriesOf, type Entry } from './entries';
import { type Experiment, isBuiltIn, type SettingKey } from './experiment';
import { presetFor } from './presets';
import { type Domain, formatValue, parseValue, type Value } from './setting';
import { keyNamed, nameOf, SETTINGS } from './settings';

/** Marks a constant whose own name, such as `lambda`, belongs to a setting. */
export const CONSTANT_PREFIX = 'const.';

const ANY_NUMBER: Domain = { kind: 'number', min: -1e100, max: 1e100 };

/** The constants of the experiment's equation, with their present values. */
export function constantsOf(experiment: Experiment): Constant[] {
  const { system, constants, equations } = experiment;
  if (system === 'data') return [];
  if (isBuiltIn(system)) {
    return CATALOGUE[system].constants.map((constant) => ({
      ...constant,
      value: constants[constant.name],
    }));
  }
  return parseEquations(equations).constants.map((constant) => ({
    ...constant,
    label: constant.name,
  }));
}

function applyConstant(experiment: Experiment, [written, text]: Entry): Experiment {
  const name = written.startsWith(CONSTANT_PREFIX)
    ? written.slice(CONSTANT_PREFIX.length)
    : written;
  const constants = constantsOf(experiment);
  const constant = constants.find((candidate) => candidate.name === name);
  if (!constant) {
    const known = constants.map((candidate) => candidate.name).join(', ') || 'none';
    throw new InputError(
      `${quote(name)} is neither a setting nor a constant of ${experiment.system} (its constants: ${known}).`,
    );
  }
  if (experiment.system === 'equations') {
    const value = parseValue(name, ANY_NUMBER, text) as number;
    return { ...experiment, equations: withConstant(experiment.equations, name, value) };
  }
  const value = parseValue(name, { kind: 'number', min: constant.min, max: constant.max }, text);
  return { ...experiment, constants: { ...experiment.constants, [name]: value as number } };
}

function applyEntry(experiment: Experiment, [name, text]: Entry): Experiment {
  const key = keyNamed(name);
  if (!key) return applyConstant(experiment, [name, text]);
  return { ...experiment, [key]: parseValue(name, SETTINGS[key].domain, text) };
}

export interface Resolved {
  experiment: Experiment;
  /** One message for each entry that was left out. */
  problems: string[];
}

/** These choose the preset that every other entry changes. */
const CHOOSERS: readonly string[] = ['system', 'recipe', 'equations'];

/** Applies the valid entries to their system's preset; of two with one name, the later wins. */
export function resolveExperiment(entries: Iterable<Entry>): Resolved {
  const given = new Map(entries);
  const problems: string[] = [];
  const attempt = (change: () => Experiment): void => {
    try {
      experiment = change();
    } catch (error) {
      if (!isInputError(error)) throw error;
      problems.push(error.message);
    }
  };

  let experiment = presetFor('attractor');
  if (given.has('equations')) experiment.system = 'equations';
  else if (given.has('data')) experiment.system = 'data';
  for (const entry of given)
    if (CHOOSERS.includes(entry[0])) attempt(() => applyEntry(experiment, entry));
  const { system, recipe, equations } = experiment;
  experiment = presetFor(system, recipe);
  if (equations) attempt(() => presetFor(system, recipe, equations));

  const preset = experiment;
  for (const entry of given)
    if (!CHOOSERS.includes(entry[0])) attempt(() => applyEntry(experiment, entry));
  // A setting with no meaning here is missing from the link, so it must not change the run.
  for (const [key, { applies }] of Object.entries(SETTINGS) as [
    SettingKey,
    (typeof SETTINGS)[SettingKey],
  ][]) {
    if (applies?.(experiment) === false && experiment[key] !== preset[key]) {
      problems.push(`${nameOf(key)} has no effect with these settings; leave it out.`);
      experiment = { ...experiment, [key]: preset[key] };
    }
  }
  for (let conflict; (conflict = findConflict(experiment));) {
    problems.push(conflict.message);
    for (const key of conflict.keys) experiment = { ...experiment, [key]: preset[key] };
  }
  return { experiment, problems };
}

/** As `resolveExperiment`, but any problem is an InputError. */
export function experimentFrom(entries: Iterable<Entry>): Experiment {
  const { experiment, problems } = resolveExperiment(entries);
  if (problems.length > 0) throw new InputError(problems[0]);
  return experiment;
}

/** What a new system or recipe keeps: the user's choices that no preset has a view on. */
function survivors(experiment: Experiment, changed: Map<string, string>): Entry[] {
  const entries = entriesOf(experiment);
  const only = (...names: string[]): Entry[] => entries.filter(([name]) => names.includes(name));
  const differs = (name: 'system' | 'recipe'): boolean =>
    changed.has(name) && changed.get(name) !== experiment[name];
  if (differs('system')) return only('recipe', 'loss', 'seed', 'engine');
  if (differs('recipe')) {
    const preset = new Map(
      entriesOf(presetFor(experiment.system, experiment.recipe, experiment.equations)),
    );
    return entries.filter(([name, text]) => {
      const key = keyNamed(name);
      if (!key || ['experiment', 'source'].includes(SETTINGS[key].group) || key === 'engine')
        return true;
      return SETTINGS[key].group === 'data' && preset.get(name) !== text;
    });
  }
  // New equations bring their own time scale.
  const stale = changed.has('equations') ? ['lag-min', 'lag-max', 'tau'] : [];
  return entries.filter(([name]) => !stale.includes(name));
}

/**
 * The experiment with some settings or constants changed, or an InputError. A new system or recipe
 * brings its preset with it.
 */
export function changeExperiment(
  experiment: Experiment,
  changes: Record<string, Value>,
): Experiment {
  const changed = new Map<string, string>();
  for (const [name, value] of Object.entries(changes)) {
    const key = keyNamed(name);
    changed.set(key ? nameOf(key) : name, formatValue(value));
  }
  if (!changed.has('system')) {
    if (changed.has('equations')) changed.set('system', 'equations');
    else if (changed.has('data')) changed.set('system', 'data');
  }
  const kept = survivors(experiment, changed);
  // Drops what the change has made meaningless, such as the stencil of a former backbone.
  const next = resolveExperiment([...kept, ...changed]).experiment;
  const meaningful = new Set(entriesOf(next).map(([name]) => name));
  return experimentFrom([...kept.filter(([name]) => meaningful.has(name)), ...changed]);
}
