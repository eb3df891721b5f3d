import { formatPercent, significant } from '../numerics/format-figure';
import { clamp } from '../numerics/statistics';
import type { Estimate, Identification } from './identification';

/* A fit's figures, as the page and the command both put them. */

/** Correlations below this are not worth a line. */
const NOTABLE = 0.7;
const MOST_CORRELATIONS = 6;

/** A number with its trailing zeros, which show its precision. */
function plain(value: number, digits: number): string {
  const rounded = significant(value, digits);
  if (rounded === 0) return '0';
  if (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e6)
    return rounded.toExponential(digits - 1).replace('+', '');
  return Math.abs(rounded) >= 10 ** digits ? String(rounded) : rounded.toPrecision(digits);
}

/** An estimate to the digits that its error warrants. An undetermined one gets no number. */
export function estimateInWords({ value, error, low, high }: Estimate): {
  value: string;
  error: string;
  interval: string;
} {
  if (error === null) {
    const interval =
      low !== null ? `above ${plain(low, 2)}` : high !== null ? `below ${plain(high, 2)}` : '–';
    return { value: 'not determined', error: '–', interval };
  }
  const decade = (figure: number): number => Math.floor(Math.log10(Math.abs(figure)));
  const shown = (figure: number): string =>
    plain(figure, clamp(decade(figure) - decade(error) + 2 || 2, [2, 8]));
  return {
    value: shown(value),
    error: plain(error, 2),
    interval: `${shown(low!)} to ${shown(high!)}`,
  };
}

/** The strongest correlations, as "a and b: −0.89". */
export function notableCorrelations({ constants, correlations }: Identification): string[] {
  return correlations
    .flatMap((row, j) =>
      row.slice(0, j).map((value, k) => ({
        value: value ?? 0,
        pair: `${constants[k].name} and ${constants[j].name}`,
      })),
    )
    .filter(({ value }) => Math.abs(value) >= NOTABLE)
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
    .slice(0, MOST_CORRELATIONS)
    .map(({ value, pair }) => `${pair}: ${value.toFixed(Math.abs(value) > 0.99 ? 3 : 2)}`);
}

export const VERDICT_WORDS = { good: 'A good fit', weak: 'A rough fit', failed: 'No fit' };

export function errorInWords({ rmse, nrmse }: Identification): string {
  if (!Number.isFinite(rmse)) return 'The solution blows up.';
  return `The typical error is ${plain(rmse, 3)}, which is ${formatPercent(nrmse)} of the data’s spread.`;
}
