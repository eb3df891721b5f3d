import { isDate, parseClock } from './dates';
import { isMissing, isNumber } from './numbers';
import type { Cell, Row, ValueKind } from './table';

/** What a cell holds in some convention or other; undefined for text and missing values. */
export function kindOf(cell: Cell): ValueKind | undefined {
  if (typeof cell === 'number') return 'number';
  if (!/[\d\uff10-\uff19]/.test(cell)) return undefined;
  if (isNumber(cell)) return 'number';
  if (!Number.isNaN(parseClock(cell))) return 'clock';
  return isDate(cell) ? 'date' : undefined;
}

export function isText(cell: Cell): boolean {
  return !kindOf(cell) && !isMissing(String(cell));
}

/** The number of cells up to the last that is not empty. */
export function filledWidth(cells: Cell[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** A plate reader that is stopped early fills its remaining lines with a bare time of zero. */
export function isUnreadCycle({ cells }: Row): boolean {
  return /^0?0:00:00$/.test(String(cells[0])) && filledWidth(cells) === 1;
}

/** The most frequent item; of equals, the last to get there. */
export function commonest<T>(items: T[]): T | undefined {
  const counts = new Map<T, number>();
  let [best, most]: [T | undefined, number] = [undefined, 0];
  for (const item of items) {
    const count = (counts.get(item) ?? 0) + 1;
    counts.set(item, count);
    if (count >= most) [best, most] = [item, count];
  }
  return best;
}

/** The items that share a key, in the order that the keys first come. */
export function groupBy<T>(items: T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items)
    if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return [...groups.values()];
}

/** Codes each row's key as 0, 1, 2… in the order that they come, and gives the first row of each. */
export function factorise(
  values: Float64Array,
  keyOf: (value: number, row: number) => unknown = (value) => value,
): { codes: Float64Array; firsts: number[] } {
  const known = new Map<unknown, number>();
  const firsts: number[] = [];
  const codes = values.map((value, row) => {
    const key = keyOf(value, row);
    if (!known.has(key)) known.set(key, firsts.push(row) - 1);
    return known.get(key)!;
  });
  return { codes, firsts };
}

/** The first rows, from which the layout and conventions of a file are guessed. */
export function sampleOf<T>(rows: Iterable<T>, count: number): T[] {
  const sample: T[] = [];
  for (const row of rows) if (sample.push(row) === count) break;
  return sample;
}
