import { quote } from '../../numerics/input-error';
import { message, setting } from '../../numerics/message';
import { OptionError } from '../options';

/** The rows that `range` asks for, among so many. It counts from 1, and includes both ends. */
export function rowsInRange(range: string | undefined, count: number): number[] {
  const all = Array.from({ length: count }, (_, row) => row);
  if (!range) return all;
  const ends = /^\s*(\d*)\s*:\s*(\d*)\s*$/.exec(range);
  const [first, last] = [Number(ends?.[1] || 1), Number(ends?.[2] || Infinity)];
  if (!ends || first > last || last < 1) {
    throw new OptionError(
      'rows',
      message`${setting('rows')} is the first and the last row, counted from 1, such as 101:500, 101: or :500, and not ${quote(range)}.`,
    );
  }
  if (first > count) {
    throw new OptionError(
      'rows',
      message`${setting('rows')} starts at row ${first}, and the file has only ${count}.`,
    );
  }
  return all.slice(Math.max(0, first - 1), last);
}
