import type { Experiment } from '../../experiment/experiment';
import { nameOf } from '../../experiment/settings/names';
import { keysThatApply, SETTINGS } from '../../experiment/settings/table';
import type { Choice } from '../state/plot-choices';

export const USUAL_CONTROLS = ['train', 'pause', 'reset', 'rewind'];

/** The controls that are no settings. No setting has one of these names. */
export const PAGE_CONTROLS: Choice[] = [
  { id: 'train', label: 'Train' },
  { id: 'pause', label: 'Pause' },
  { id: 'step', label: 'Step' },
  { id: 'reset', label: 'Reset' },
  { id: 'trained', label: 'Show trained' },
  { id: 'rewind', label: 'Rewind slider' },
  { id: 'start', label: 'Start' },
];

export function settingChoices(experiment: Experiment): Choice[] {
  return keysThatApply(experiment)
    .filter((key) => key !== 'data' && key !== 'equations')
    .map((key) => ({ id: nameOf(key), label: SETTINGS[key].label }));
}

/** The names in the value of `controls` or `plots`. */
export function namesIn(list: string): string[] {
  return [...new Set(list.split(',').map((name) => name.trim()))].filter(Boolean);
}

export function frameSnippet(address: string, title: string, height: number): string {
  const escaped = (text: string): string =>
    text.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;');
  return `<iframe src="${escaped(address)}" title="${escaped(title)}" width="100%" height="${height}" style="border: 0" loading="lazy"></iframe>`;
}
