import type { Experiment } from '../../experiment/experiment';
import { parseLink, toLink } from '../../experiment/links/link';
import { remembered } from './remembered';

const kept = remembered<{ link: string }>('data');

/** The last experiment on measurements, on this visit or an earlier one. */
export function ownData(): Experiment | undefined {
  const { link } = kept.read();
  const experiment = typeof link === 'string' ? parseLink(link).experiment : undefined;
  return experiment?.data ? experiment : undefined;
}

export function keepData(experiment: Experiment): void {
  kept.write({ link: toLink(experiment) });
}
