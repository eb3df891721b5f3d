import { equationReader } from '#equation-reader';
import { settingsFor } from '../kinds/tuning';
import { CONTROL_METHOD, METHOD_NAMES, type MethodName, METHODS } from '../methods';
import { unslid } from '../problems/constants';
import { unchosen } from './choices';
import type { Experiment } from './experiment';
import { entriesOf, type Entry } from './settings/entries';
import { keyNamed, nameOf } from './settings/names';
import { isLeftOf } from './settings/own-values';
import { valuesOf } from './settings/ownership';
import { absentValues, suggestedKeys, unsolvedPreset } from './settings/presets';
import type { Setting } from './settings/setting';
import { SETTING_KEYS, SETTINGS } from './settings/table';

/** A system's constants shape its data. */
function settingNamed(name: string): Pick<Setting, 'group' | 'invalidates'> {
  const key = keyNamed(name);
  return key ? SETTINGS[key] : { group: 'data', invalidates: 'data' };
}

/** The names of the settings in which two experiments differ. */
export function differences(a: Experiment, b: Experiment): string[] {
  const [first, second] = [new Map(entriesOf(a)), new Map(entriesOf(b))];
  const names = new Set([...first.keys(), ...second.keys()]);
  return [...names].filter((name) => first.get(name) !== second.get(name));
}

/** The one method that reads a setting, if no other does. */
export function ownerOf(name: string): MethodName | undefined {
  return METHOD_NAMES.find((each) => METHODS[each].owns?.some((key) => key === keyNamed(name)));
}

export function affects(name: string, loss: MethodName): boolean {
  const { group, invalidates } = settingNamed(name);
  const { reads, usesTuples = false } = METHODS[loss];
  const owner = ownerOf(name);
  if (owner) return owner === loss;
  if (keyNamed(name) === 'seconds') return !reads;
  if (group === 'equations')
    return reads ? reads.some((key) => key === keyNamed(name)) : keyNamed(name) === 'log';
  if (reads && (group === 'network' || group === 'training')) return name === 'effort';
  return invalidates !== 'nothing' && (group !== 'semigroup' || usesTuples);
}

/** What decides a loss's run. Where seconds are given, the steps only follow from them. */
function entriesFor(experiment: Experiment, loss: MethodName): Entry[] {
  const own = settingsFor(unslid(unchosen(experiment)), loss);
  const isTimed = own.seconds > 0 && METHODS[loss].isNetwork;
  return entriesOf(own).filter(([name]) => affects(name, loss) && !(isTimed && name === 'steps'));
}

/** Equal for two experiments just when this loss's run is the same in both. */
export function runKey(experiment: Experiment, loss: MethodName): string {
  return JSON.stringify([loss, entriesFor(experiment, loss)]);
}

/** Whether a setting only decides how trained weights are scored. */
export function isForScoring(name: string): boolean {
  return ['scoring', 'test data'].includes(settingNamed(name).invalidates);
}

/** An experiment with the other's settings for scoring. */
export function scoredAs(experiment: Experiment, other: Experiment): Experiment {
  return { ...experiment, ...valuesOf(other, SETTING_KEYS.filter(isForScoring)) };
}

/** Equal for two experiments just when this loss trains to the same weights in both. */
export function trainingKey(experiment: Experiment, loss: MethodName): string {
  return JSON.stringify([
    loss,
    entriesFor(experiment, loss).filter(([name]) => !isForScoring(name)),
  ]);
}

/** Equal for two experiments whose networks get the same choices from the auto recipe's trials. */
export function choiceKey(experiment: Experiment): string {
  return runKey({ ...asAsked(experiment), seed: 1, seconds: 0 }, CONTROL_METHOD);
}

/** Equal for two experiments just when they have the same data. */
export function dataKey(experiment: Experiment): string {
  const shapesData = ([name]: Entry): boolean =>
    ['data', 'test data'].includes(settingNamed(name).invalidates);
  const meant = ([name, text]: Entry): string[] => [
    name,
    name === 'equations' ? equationReader().meaningKey(text) : text,
  ];
  return JSON.stringify([
    experiment.recipe === 'auto',
    entriesOf(unslid(experiment)).filter(shapesData).map(meant),
  ]);
}

/** What the user asked for, without the engine that ran it and what else was recorded then. */
export function asAsked(experiment: Experiment): Experiment {
  const records = SETTING_KEYS.filter((key) => SETTINGS[key].isRecord);
  return { ...unchosen(experiment), ...absentValues([...records, 'engine']) };
}

/** The names of the settings that are not the preset's. What typed equations suggest is no part of one. */
export function departures(experiment: Experiment): string[] {
  const suggested = suggestedKeys(experiment).map(nameOf);
  const preset = unsolvedPreset(experiment);
  if (isLeftOf(experiment.tuning, preset.tuning)) preset.tuning = experiment.tuning;
  if (experiment.seconds > 0) preset.steps = unchosen(experiment).steps;
  return differences(asAsked(experiment), preset).filter((name) => !suggested.includes(name));
}

/** The settings of the networks and their training that are not the recipe's. */
export function departuresFromRecipe(experiment: Experiment): string[] {
  return departures(experiment).filter((name) =>
    ['semigroup', 'network', 'training'].includes(settingNamed(name).group),
  );
}

/** "fast", or "fast, with lambda and steps changed": which recipe made a figure. */
export function describeRecipe(
  experiment: Experiment,
  word = (name: string): string => name,
  recipe: string = experiment.recipe,
): string {
  const changed = departuresFromRecipe(experiment).map(word);
  const timed = experiment.seconds > 0 ? `${recipe}, for ${experiment.seconds} s each` : recipe;
  if (changed.length === 0) return timed;
  return `${timed}, with ${new Intl.ListFormat('en-GB').format(changed)} changed`;
}
