import { entriesOf } from './entries';
import type { Experiment, LossName } from './experiment';
import { presetFor } from './presets';
import type { SettingGroup } from './setting';
import { keyNamed, SETTINGS } from './settings';

/** A system's constants shape its data. */
function groupOf(name: string): SettingGroup {
  const key = keyNamed(name);
  return key ? SETTINGS[key].group : 'data';
}

/** The names of the settings in which two experiments differ. */
export function differences(a: Experiment, b: Experiment): string[] {
  const [first, second] = [new Map(entriesOf(a)), new Map(entriesOf(b))];
  const names = new Set([...first.keys(), ...second.keys()]);
  return [...names].filter((name) => first.get(name) !== second.get(name));
}

export function affects(name: string, loss: LossName): boolean {
  return name !== 'loss' && (loss === 'gdsg' || groupOf(name) !== 'semigroup');
}

/** Equal for two experiments just when this loss's run is the same in both. */
export function runKey(experiment: Experiment, loss: LossName): string {
  return JSON.stringify([loss, entriesOf(experiment).filter(([name]) => affects(name, loss))]);
}

/** Equal for two experiments just when they have the same data. */
export function dataKey(experiment: Experiment): string {
  const shapesData = (name: string): boolean =>
    ['system', 'horizon', 'test-runs'].includes(name) || ['data', 'source'].includes(groupOf(name));
  return JSON.stringify(entriesOf(experiment).filter(([name]) => shapesData(name)));
}

/** "fast", or "fast, with lambda and steps changed": which recipe made a figure. */
export function describeRecipe(experiment: Experiment): string {
  const { system, recipe, equations } = experiment;
  const changed = differences(experiment, presetFor(system, recipe, equations)).filter(
    (name) => name !== 'engine' && ['semigroup', 'network', 'training'].includes(groupOf(name)),
  );
  if (changed.length === 0) return recipe;
  return `${recipe}, with ${new Intl.ListFormat('en-GB').format(changed)} changed`;
}
