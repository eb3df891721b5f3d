import { equationReader } from '#equation-reader';
import { EXAMPLES } from '../../equations/examples';
import type { Experiment } from '../../experiment/experiment';
import { parseLink, toLink } from '../../experiment/links/link';
import { isInputError } from '../../numerics/input-error';
import { remembered } from './remembered';

const MOST_REPLACED = 8;

const kept = remembered<{ link: string }>('equations');
const replaced = remembered<{ texts: string[] }>('replaced-equations');

/** Whether the text is an example's, wherever its sliders have been moved to. */
function isExample(text: string): boolean {
  const { parseEquations, withConstant } = equationReader();
  const atZero = (equations: string): string =>
    parseEquations(equations).constants.reduce(
      (moved, { name }) => withConstant(moved, name, 0),
      equations,
    );
  const example = EXAMPLES.find((entry) => text.startsWith(entry.text.split('\n')[0]));
  try {
    return (
      example !== undefined && (example.text === text || atZero(example.text) === atZero(text))
    );
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}

/** The last experiment on typed equations, on this visit or an earlier one. */
export function ownEquations(): Experiment | undefined {
  const { link } = kept.read();
  const experiment = typeof link === 'string' ? parseLink(link).experiment : undefined;
  return experiment?.system === 'equations' ? experiment : undefined;
}

/** A look at an example does not displace the user's own text. */
export function keepEquations(experiment: Experiment): void {
  if (experiment.system !== 'equations') return;
  if (isExample(experiment.equations) && !isExample((ownEquations() ?? experiment).equations))
    return;
  kept.write({ link: toLink(experiment) });
}

/** The user's texts that an example or a file took the place of, the latest first. */
export function replacedTexts(): string[] {
  const { texts } = replaced.read();
  return Array.isArray(texts) ? texts.filter((text) => typeof text === 'string') : [];
}

export function keepReplaced(text: string): void {
  if (text.trim() === '' || isExample(text)) return;
  replaced.write({ texts: [...new Set([text, ...replacedTexts()])].slice(0, MOST_REPLACED) });
}
