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
}

/** A good forecast explains nine tenths of the variance, and halves the error of a trivial one. */
const GOOD = { nrmse: 0.32, ofTrivial: 0.5 };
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
}: Assessment): string {
  if (!verdict) return 'Nothing was held out, so there is no verdict.';
  const own = Number.isFinite(nrmse)
    ? `is off by ${formatPercent(nrmse)} of the states’ spread`
    : 'blew up';
  return `Over ${span.toLocaleString('en-GB')} held-out ${span === 1 ? 'row' : 'rows'} the forecast ${own} (a linear model: ${formatPercent(linearNrmse)}; no change: ${formatPercent(noChangeNrmse)}).`;
}
