import { EXAMPLES } from '../../equations/examples';
import type { Experiment } from '../../experiment/experiment';
import { parseLink, toLink } from '../../experiment/links/link';
import { remembered } from './remembered';

const kept = remembered<{ link: string }>('equations');

const isExample = ({ equations }: Experiment): boolean =>
  EXAMPLES.some(({ text }) => text === equations);

/** The last experiment on typed equations, on this visit or an earlier one. */
export function ownEquations(): Experiment | undefined {
  const { link } = kept.read();
  const experiment = typeof link === 'string' ? parseLink(link).experiment : undefined;
  return experiment?.system === 'equations' ? experiment : undefined;
}

/** A look at an example does not displace the user's own text. */
export function keepEquations(experiment: Experiment): void {
  if (experiment.system !== 'equations') return;
  if (isExample(experiment) && !isExample(ownEquations() ?? experiment)) return;
  kept.write({ link: toLink(experiment) });
}
