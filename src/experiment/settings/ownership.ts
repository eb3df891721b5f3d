import type { Experiment, SettingKey } from '../experiment';
import { allEntriesOf, type Entry } from './entries';
import { isLeftOf } from './own-values';

/*
 * Who chose a setting? We did, for as long as it has the value that we would give it. Any other
 * value is the user's. So nothing need be recorded, and a link or a stored run knows it too.
 */

/** The settings and constants that the user chose, where `ours` has what we would choose. */
export function usersEntries(experiment: Experiment, ours: Experiment): Entry[] {
  const tuning = isLeftOf(experiment.tuning, ours.tuning) ? experiment.tuning : ours.tuning;
  const texts = new Map(allEntriesOf({ ...ours, tuning }));
  return allEntriesOf(experiment).filter(([name, text]) => texts.get(name) !== text);
}

export function isOurs(key: SettingKey, experiment: Experiment, ours: Experiment): boolean {
  return experiment[key] === ours[key];
}

export function valuesOf(experiment: Experiment, keys: SettingKey[]): Partial<Experiment> {
  return Object.fromEntries(keys.map((key) => [key, experiment[key]]));
}
