import { significant } from '../../numerics/format-figure';
import type { Complex } from '../../numerics/linalg/spectrum';
import type { Range } from '../../numerics/statistics';

export function formatNumber(value: number, digits = 4): string {
  const rounded = significant(value, digits);
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return (isPlain ? String(rounded) : rounded.toExponential()).replace(/^-/, '−');
}

/** Digits far below a state's range are noise. */
export function formatState(state: number[], bounds: Range[]): string {
  const parts = state.map((value, i) => {
    const [low, high] = bounds[i];
    const unit = 10 ** Math.floor(Math.log10((high - low || 1) * 1e-4));
    return formatNumber(
      Math.round(value / unit) * unit,
      Math.max(4, 3 + Math.round(Math.log10(Math.abs(value) / (high - low || 1) || 1))),
    );
  });
  return parts.length > 1 ? `(${parts.join(', ')})` : parts[0];
}

/** A conjugate pair is written once. */
export function formatEigenvalues(eigenvalues: Complex[]): string {
  return eigenvalues
    .filter(([, im]) => im >= 0)
    .map(([re, im]) => {
      const real = formatNumber(Math.abs(re) < 1e-7 * im ? 0 : re);
      const sign = eigenvalues.some((other) => other[1] === -im) ? '±' : '+';
      return im > 0 ? `${real} ${sign} ${formatNumber(im)}i` : real;
    })
    .join(', ');
}

/** An exponent that is tiny beside the others is written as zero. */
export function formatExponents(exponents: number[]): string {
  const least = 1e-5 * Math.max(...exponents.map(Math.abs));
  return exponents
    .map((exponent) => formatNumber(Math.abs(exponent) < least ? 0 : exponent, 3))
    .join(', ');
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

export const AT_EDGE = ', at the edge of the region';

export const BIFURCATION_TITLES = {
  fold: 'Fold',
  hopf: 'Hopf point',
  branch: 'Branch point',
  flip: 'Flip',
};
