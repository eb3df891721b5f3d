import { timesAfter } from '../../data/lags';
import type { Random } from '../../numerics/random';
import type { Range } from '../../numerics/statistics';

export function rounded(value: number): number {
  return Number(value.toFixed(3));
}

export function unevenTimes(rows: number, lagRange: Range, random: Random): Float64Array {
  const lags = Array.from({ length: rows - 1 }, () => random.uniform(...lagRange));
  return Float64Array.from([0, ...timesAfter(lags)], rounded);
}
