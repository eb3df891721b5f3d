import type { Experiment } from '../../experiment/experiment';
import { nameOf } from '../../experiment/settings/names';
import { keysThatApply, SETTINGS } from '../../experiment/settings/table';
import type { Choice } from '../state/plot-choices';

export const USUAL_CONTROLS = ['train', 'pause', 'reset', 'rewind'];

/** The controls that are not settings. No setting has one of these names. */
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

/** In pixels. In a narrower frame, an embed's plots stand one above another. */
const TWO_PLOTS_WIDE = 700;

export function frameSnippet(
  address: string,
  title: string,
  { wide, narrow }: { wide: number; narrow: number },
): string {
  // An inline style has no media queries, so a steep ramp steps from one height to the other.
  const height = `clamp(${wide}px, (${TWO_PLOTS_WIDE}px - 100vw) * 999, ${narrow}px)`;
  const escaped = (text: string): string =>
    text.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;');
  return `<iframe src="${escaped(address)}" title="${escaped(title)}" width="100%" height="${wide}" style="border: 0; height: ${height}" loading="lazy"></iframe>`;
}
