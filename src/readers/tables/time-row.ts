import { isText, kindOf } from './cells';
import { areWells, directionNamed, isTimeName } from './names';
import { parseNumber } from './numbers';
import { quantityIn } from './quantities';
import type { Cell, Row } from './table';

const FEWEST_TIMES = 5;
const MOST_TRIED = 8;

/** A row of times, which fill its cells from `first` up to `end`. */
export interface TimeRow {
  header: Row;
  first: number;
  end: number;
}

export const isMeasured = (cell: Cell): boolean =>
  kindOf(cell) === 'number' || quantityIn(cell) !== undefined;
const isDuration = (cell: Cell) => quantityIn(cell)?.base === 's';
const isStamp = (cell: Cell) => (kindOf(cell) ?? 'number') !== 'number';
const isMoment = (cell: Cell) => isDuration(cell) || isStamp(cell);

/** A row's first words, which may stand after its values. A well's letter and number may stand apart. */
export function labelOf({ cells }: Row, first: number): string {
  const isSplitWell = first > 1 && /^[A-P] \d\d?$/.test(`${cells[0]} ${cells[1]}`);
  return isSplitWell ? `${cells[0]}${cells[1]}` : String(cells.find(isText) ?? '');
}

/** The rows that are the wells of a microplate, or none if it is no plate. */
export function wellsAmong(rows: Row[], first: number): Row[] {
  const marks = areWells(rows.map((row) => labelOf(row, first)));
  const wells = rows.filter((_, r) => marks[r]);
  return wells.length > 1 ? wells : [];
}

/** The name just before the times. A corner such as "geo\time" names the labels too, and is none. */
export function timeNameOf({ header, first }: TimeRow): string | undefined {
  const name = String(header.cells[first - 1] ?? '');
  return isTimeName(name) && !name.includes('\\') ? name : undefined;
}

/** A header that was put in capitals has "600S" and "1 H". */
function withUnitsInLowerCase(row: Row): Row {
  const lowered = (cell: Cell) =>
    typeof cell === 'string' && isDuration(cell.toLowerCase()) && !quantityIn(cell)
      ? cell.toLowerCase()
      : cell;
  return { ...row, cells: row.cells.map(lowered) };
}

/** The row that holds a table's times, where they run across its top. */
export function findTimeRow(rows: Row[]): TimeRow | undefined {
  let tried = 0;
  for (const [r, row] of rows.entries()) {
    const header = withUnitsInLowerCase(row);
    const { cells } = header;
    const first = cells.findIndex((cell) => kindOf(cell) ?? isDuration(cell));
    if (first < 0) continue;
    let end = first;
    while (end < cells.length && (kindOf(cells[end]) ?? isDuration(cells[end]))) end++;
    if (end - first < FEWEST_TIMES) continue;
    const found = { header, first, end };
    const below = rows.slice(r + 1).filter((row) => row.cells.slice(first, end).some(isMeasured));
    const hasNamesAbove =
      rows[r - 1]?.cells.slice(first, end).filter(isText).length === end - first;
    const namesAbove = hasNamesAbove ? rows[r - 1].cells.map(String) : undefined;
    if (below.length > 0 && areTimes(found, below, namesAbove)) return found;
    // Rows of numbers, such as the cycles, may stand above the times, but not a whole table.
    const higher = rows[r - 2]?.cells.slice(first, end).filter((cell) => cell !== '') ?? [];
    const isInTable = higher.length > (end - first) / 2 && wellsAmong(below, first).length === 0;
    if (hasNamesAbove || isInTable || ++tried === MOST_TRIED) return undefined;
  }
}

function areTimes({ header, first, end }: TimeRow, below: Row[], namesAbove?: string[]): boolean {
  const times = header.cells.slice(first, end);
  const lead = below.slice(0, 3).at(-1)!.cells.slice(0, first);
  const isLabelled = lead.some(isText) && !isMoment(lead[0]);
  if (times.every(isMoment)) {
    const name = String(header.cells[0]);
    // Beside times they are the names of columns. Beside positions, the fields' reader takes durations as they stand.
    const isBesidePositions = !name || directionNamed(name) !== undefined;
    const areNames = isTimeName(name) || (isBesidePositions && !times.every(isStamp));
    const isDistinct = new Set(times).size === times.length;
    return isDistinct && !isMoment(below[0].cells[0]) && (isLabelled || !areNames);
  }
  const values = risingNumbers(times);
  if (!isLabelled || !values) return false;
  // Below a row of names, they count from 0 and have no label of a series' kind.
  if (namesAbove) {
    const isUnlabelled = header.cells
      .slice(0, first)
      .every((cell) => !cell || isTimeName(String(cell)));
    return isUnlabelled && values[0] === 0 && !namesAbove.slice(0, first).some(isTimeName);
  }
  const step = values[1] - values[0];
  const isEven = values.every((value, i) => value === values[0] + i * step);
  const areYears =
    isEven && [1, 2, 5, 10].includes(step) && values[0] > 1500 && values.at(-1)! < 2200;
  // "day 1" above "day 2" is a label.
  if (!timeNameOf({ header, first, end }) || isTimeName(String(lead.at(-1)))) return areYears;
  // "month,1,2,3" and "month,1990,1991" may as well name the columns beside times in words.
  return (
    !(isEven && step === 1) || values.length > below.length || wellsAmong(below, first).length > 0
  );
}

/** The cells as numbers, by whichever decimal mark makes them rise, as "600" and "1,200" do with a point. */
function risingNumbers(cells: Cell[]): number[] | undefined {
  return (['point', 'comma'] as const)
    .map((decimal) => cells.map((cell) => parseNumber(String(cell), decimal)))
    .find((values) => values.every((value, i) => i === 0 || value > values[i - 1]));
}
