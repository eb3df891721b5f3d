import { formatValue } from '../../numerics/domain';
import type { Experiment, SettingKey } from '../experiment';
import { nameIn, ORIGINAL_KEYS, sureNameOf } from './names';
import { keysThatApply, SETTINGS } from './table';

/** A setting by its public name, as text: what links, flags and files are made of. */
export type Entry = [name: string, text: string];

function entriesFor(
  experiment: Experiment,
  keys: SettingKey[],
  name: (key: SettingKey) => string,
): Entry[] {
  const settings = keys.map((key): Entry => [name(key), formatValue(experiment[key])]);
  const constants = Object.entries(experiment.constants).map(([name, value]): Entry => [
    name,
    `${value}`,
  ]);
  return [...settings, ...constants];
}

/** Every setting that has a meaning in this experiment, under a name that cannot be mistaken. */
export function allEntriesOf(experiment: Experiment): Entry[] {
  const keys = keysThatApply(experiment).filter(
    (key) => experiment[key] !== '' || !ORIGINAL_KEYS.has(key),
  );
  return entriesFor(experiment, keys, sureNameOf);
}

/** What links and ids hold. They leave out a later setting at its absent value, so adding one changes none. */
export function entriesOf(experiment: Experiment): Entry[] {
  const isStored = (key: SettingKey): boolean =>
    formatValue(experiment[key]) !==
    (ORIGINAL_KEYS.has(key) ? '' : formatValue(SETTINGS[key].absent));
  return entriesFor(experiment, keysThatApply(experiment).filter(isStored), (key) =>
    nameIn(experiment, key),
  );
}
