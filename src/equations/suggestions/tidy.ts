import type { Range } from '../../numerics/statistics';

/** The power of ten at or below a positive number, read from its digits so that it is exact. */
function decade(value: number): number {
  return Number(value.toExponential().replace(/.*e/, '1e'));
}

/** Drops the rounding error of a little arithmetic on short decimals. */
export function clean(value: number): number {
  return Number(value.toPrecision(12)) + 0;
}

/** The nearest of … 0.5, 1, 2, 5, 10 … to a positive number. */
export function tidy(value: number): number {
  const leading = value / decade(value);
  return clean(decade(value) * (leading < 1.4 ? 1 : leading < 3.2 ? 2 : leading < 7 ? 5 : 10));
}

/** Adds a margin and rounds outwards. A quantity that was never negative stays so. */
export function widen([low, high]: Range): Range {
  const width = Math.max(high - low, 1e-3 * Math.abs(high), 1e-100);
  const unit = decade(width / 2) / 2;
  const floor = Math.floor((low - width / 20) / unit) * unit;
  const ceiling = Math.ceil((high + width / 20) / unit) * unit;
  return [clean(low > -width / 1e4 ? Math.max(0, floor) : floor), clean(ceiling)];
}
