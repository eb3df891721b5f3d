import { DAY } from '../tables/dates';
import { fieldsOf, type NumericArray, sizeOf, type Stored } from './stored';

/**
 * Counts of `unit` seconds since the start of `originDay`, as seconds since the first of them. The
 * first is taken off before anything is rounded, since a double cannot hold nanoseconds since 1970.
 */
export function asDates(counts: NumericArray, unit: number, originDay: number): NumericArray {
  const { at, integerAt } = counts;
  const size = sizeOf(counts.shape);
  let first = 0;
  while (first < size && !Number.isFinite(at(first))) first++;
  if (first === size) return counts;
  const inSeconds = (count: number) => (unit < 1 ? count / Math.round(1 / unit) : count * unit);
  const secondsAt = (i: number) => {
    if (Number.isNaN(at(i))) return NaN;
    if (integerAt) return inSeconds(Number(integerAt(i) - integerAt(first)));
    // An hour is no exact part of a day, so what is within rounding of a millisecond is one.
    const seconds = inSeconds(at(i) - at(first));
    const rounded = Math.round(1000 * seconds) / 1000;
    const rounding = 2 * Number.EPSILON * unit * (Math.abs(at(i)) + Math.abs(at(first)));
    return Math.abs(seconds - rounded) <= rounding ? rounded : seconds;
  };
  const firstDay = originDay + inSeconds(at(first)) / DAY;
  return { ...counts, at: secondsAt, integerAt: undefined, dates: { firstDay, plain: counts } };
}

/** The file's dates as plain numbers, for a link or a model that took them so. */
export function withoutDates(value: Stored): Stored {
  if (value.kind === 'numbers') return value.dates?.plain ?? value;
  if (value.kind !== 'fields') return value;
  return fieldsOf([...value.fields].map(([name, field]) => [name, withoutDates(field)]));
}
