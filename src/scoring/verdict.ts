import { formatPercent } from '../numerics/format-figure';
import type { Message } from '../numerics/message';

export const VERDICTS = ['good', 'weak', 'failed'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** Root mean square errors on held-out rows, in units of the states' spread. Not finite if one blew up. */
export interface Comparison {
  nrmse: number;
  linearNrmse: number;
  noChangeNrmse: number;
}

/** How a model of measurements did. With nothing held out there is no verdict, and the figures are NaN. */
export interface Assessment extends Comparison {
  verdict: Verdict | null;
  advice: Message[];
  /** How many rows ahead the forecasts ran. */
  span: number;
  /** How far ahead the typical error stays under half the states' spread, in the file's time. Older files lack these three. */
  validTime?: number;
  /** The part of the held-out rows inside the 90% interval. */
  coverage?: number;
  /** The root mean square error of each state, or each channel of a field, in the file's units. */
  rmseByState?: number[];
  /** Present where the motion is chaotic: how a long run of the model compares with the data. */
  chaos?: Climate;
}

/** As in `LongRun`. */
export interface Climate {
  spread: number;
  spectrum: number;
}

const CLIMATE = { spread: 0.2, spectrum: 0.15 };

export function keepsClimate({ spread, spectrum }: Climate): boolean {
  return Math.abs(spread - 1) < CLIMATE.spread && spectrum < CLIMATE.spectrum;
}

/** A good forecast explains nine tenths of the variance, and halves the error of a trivial one. */
const GOOD = { nrmse: 0.32, ofTrivial: 0.5 };
/** Errors within this ratio are level. */
export const LEVEL = 1.02;
const WEAK_OF_TRIVIAL = 0.9;
/** On fewer held-out rows, a good forecast may be luck. */
export const FEWEST_HELD_OUT = 10;

/** `trivial` is the error of "no change" or of the training mean, whichever is less. */
export function verdictOf(nrmse: number, trivial: number, heldOutRows: number): Verdict {
  if (!(nrmse < WEAK_OF_TRIVIAL * trivial)) return 'failed';
  const isGood =
    nrmse < GOOD.nrmse && nrmse < GOOD.ofTrivial * trivial && heldOutRows >= FEWEST_HELD_OUT;
  return isGood ? 'good' : 'weak';
}

/** The figures behind a verdict, in a sentence. */
export function describeAssessment({
  verdict,
  nrmse,
  linearNrmse,
  noChangeNrmse,
  span,
  validTime,
  coverage = NaN,
}: Assessment): string {
  if (!verdict) return 'Nothing was held out, so there is no verdict.';
  const own = Number.isFinite(nrmse)
    ? `is off by ${formatPercent(nrmse)} of the states’ spread`
    : 'blew up';
  const outlook = [
    validTime
      ? ` It stays within half the spread for a time of ${validTime.toLocaleString('en-GB', { maximumSignificantDigits: 3 })}.`
      : '',
    Number.isFinite(coverage) ? ` Its 90% interval covers ${Math.round(100 * coverage)}%.` : '',
  ].join('');
  return `Over ${span.toLocaleString('en-GB')} held-out ${span === 1 ? 'row' : 'rows'} the forecast ${own} (a linear model: ${formatPercent(linearNrmse)}; no change: ${formatPercent(noChangeNrmse)}).${outlook}`;
}
