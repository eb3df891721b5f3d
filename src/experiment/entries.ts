import type { Experiment } from './experiment';
import { formatValue } from './setting';
import { keysThatApply, nameOf } from './settings';

/** A setting by its public name, as text: what links, flags and files are made of. */
export type Entry = [name: string, text: string];

/** Every setting that has a meaning in this experiment. */
export function entriesOf(experiment: Experiment): Entry[] {
  const settings = keysThatApply(experiment).map((key): Entry => [
    nameOf(key),
    formatValue(experiment[key]),
  ]);
  const constants = Object.entries(experiment.constants).map(([name, value]): Entry => [
    name,
    `${value}`,
  ]);
  return [...settings.filter(([, text]) => text !== ''), ...constants];
}
