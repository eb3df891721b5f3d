import { parseInitialCondition } from './parse-initial-condition';
import { attempt } from './syntax/source';

/** The value of a formula with no names of its own, such as 1/3 or 2 pi; NaN for any other text. */
export function parseNumber(text: string, notation?: { isCode: boolean }): number {
  const value = attempt(() => parseInitialCondition(text, notation)(NaN, NaN));
  return typeof value === 'number' ? value : NaN;
}
