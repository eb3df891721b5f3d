import { changeOf, message } from '../../numerics/message';
import { checkShape } from '../limits';
import { listNames } from '../options';
import type { Warnings } from '../warnings';
import { filledWidth, isText, kindOf, sampleOf } from './cells';
import { directionNamed, isTimeName, isVariableName, isWellName } from './names';
import { unitOf } from './outline';
import { loneNumber, quantityIn } from './quantities';
import type { Cell, Grid, Row } from './table';

const FEWEST_TIMES = 5;
const SUMMARY = /^(?:total|sum|mean|average)s?$/i;

/** A row of times, which fill its cells from `first` up to `end`. */
interface Across {
  header: Row;
  first: number;
  end: number;
}

const isMeasured = (cell: Cell) => kindOf(cell) === 'number' || quantityIn(cell) !== undefined;
const isDuration = (cell: Cell) => quantityIn(cell)?.base === 's';
const isMoment = (cell: Cell) => isDuration(cell) || (kindOf(cell) ?? 'number') !== 'number';
const isWell = ({ cells }: Row) => isWellName(String(cells[0]));
const isPlate = (rows: Row[]) => rows.filter(isWell).length > 1;

/** A grid with its times across the top and a row for each series, as one with a row for each value. */
export function withTimesDown(grid: Grid, warnings: Warnings): Grid {
  const across = findTimes(sampleOf(grid.rows(), 300).filter((row) => !row.comment));
  if (!across) return grid;
  const { header, first, end } = across;
  const unit = unitOf(grid);
  const times = header.cells.slice(first, end);
  const series = seriesBelow(grid, across, (line) =>
    warnings.add('this is not one of the series, so it is left out.', line, unit),
  );
  checkShape(series.length * times.length, 4);
  warnings.add(
    message`The times are taken to run across ${unit} ${header.line}, with a series in each row below. To read the table as it stands, ${changeOf('header', String(header.line))}.`,
  );

  const names = header.cells.map(String);
  const others = [...names.keys()].filter((i) => i < first || i >= end);
  const worded = others.filter((i) => series.some(({ cells }) => isText(cells[i] ?? '')));
  // Words after the times are remarks, unless there are none before them.
  const leading = worded.filter((i) => i < first);
  const labels = leading.length > 0 ? leading : worded;
  const unread = others.filter((i) => names[i] && !labels.includes(i)).map((i) => names[i]);
  if (unread.length > 0) warnings.add(`Not read, as no part of a series: ${listNames(unread)}.`);

  const variable = labels.length > 1 ? labels.find((i) => isVariableName(names[i])) : undefined;
  // "Indicator Code" goes with "Indicator Name".
  const nounOf = (i = -1) => names[i]?.split(' ')[0];
  const ids = labels.filter((i) => nounOf(i) !== nounOf(variable));
  const given = series.map(({ cells }) => ids.flatMap((i) => cells[i] || []).join(' '));
  const runs = given.map((id, k) => (variable === undefined ? `${id} ${k + 1}` : id));
  const timeName = isTimeName(names[first - 1] ?? '') ? names[first - 1] : 'time';
  const own = ids.length === 1 && !isPlate(series) ? names[ids[0]] : 'run';
  // The long layout takes labels under "name" for states, unless only their numbers differ.
  const idName = !own || own === timeName ? 'name' : own;
  const isDistinct = new Set(given).size === given.length && given.every(Boolean);
  const lead = (id: Cell, cells: Cell[]) => (variable === undefined ? [id] : [id, cells[variable]]);
  return {
    ...grid,
    *rows() {
      yield { line: header.line, cells: [...lead(idName, names), timeName, 'value'] };
      for (const [k, { line, cells }] of series.entries()) {
        const labelled = lead(isDistinct ? given[k] : runs[k], cells);
        for (const [i, time] of times.entries())
          yield { line, cells: [...labelled, time, cells[first + i] ?? ''] };
      }
    },
  };
}

/** The rows down to the next row of times. Of a plate, only the wells. */
function seriesBelow(grid: Grid, { header, first, end }: Across, leaveOut: (line: number) => void) {
  const below = [...grid.rows()].filter((row) => row.line > header.line && !row.comment);
  const start = header.cells.slice(0, first + 2);
  const next = below.find(({ cells }) => start.every((cell, i) => cell === cells[i]));
  const hasWells = isPlate(below);
  return below.filter((row) => {
    const isSeries =
      row.line < (next?.line ?? Infinity) &&
      row.cells.slice(first, end).filter(isMeasured).length > 1 &&
      (hasWells ? isWell(row) : !SUMMARY.test(String(row.cells[0])));
    if (!isSeries) leaveOut(row.line);
    return isSeries;
  });
}

function findTimes(rows: Row[]): Across | undefined {
  for (const [r, header] of rows.entries()) {
    const { cells } = header;
    const first = cells.findIndex((cell) => kindOf(cell) ?? isDuration(cell));
    if (first < 0) continue;
    let end = first;
    while (end < cells.length && (kindOf(cells[end]) ?? isDuration(cells[end]))) end++;
    if (end - first < FEWEST_TIMES) continue;
    const across = { header, first, end };
    const below = rows.slice(r + 1).filter((row) => row.cells.slice(first, end).some(isMeasured));
    const hasNamesAbove =
      rows[r - 1]?.cells.slice(first, end).filter(isText).length === end - first;
    if (below.length > 0 && areTimes(across, below, hasNamesAbove)) return across;
    // A row of numbers, such as the cycles, may stand above the times, but not a whole table.
    if (hasNamesAbove || filledWidth(rows[r - 2]?.cells ?? []) >= end) return undefined;
  }
}

function areTimes({ header, first, end }: Across, below: Row[], hasNamesAbove: boolean): boolean {
  const times = header.cells.slice(first, end);
  const lead = below.slice(0, 3).at(-1)!.cells.slice(0, first);
  const isLabelled = lead.some(isText) && !isMoment(lead[0]);
  if (times.every(isMoment)) {
    // Beside positions they are the snapshots of a field, and beside times the names of columns.
    const name = String(header.cells[0]);
    const isAxis = !name || directionNamed(name) !== undefined || isTimeName(name);
    const isDistinct = new Set(times).size === times.length;
    return isDistinct && !isMoment(below[0].cells[0]) && (isLabelled || !isAxis);
  }
  const values = times.map(loneNumber);
  const rises = values.every((value, i) => i === 0 || value > values[i - 1]);
  if (!isLabelled || !rises || hasNamesAbove) return false;
  const step = values[1] - values[0];
  const isEven = values.every((value, i) => value === values[0] + i * step);
  const areYears =
    isEven && [1, 2, 5, 10].includes(step) && values[0] > 1500 && values.at(-1)! < 2200;
  // "day 1" above "day 2" is a label.
  if (!isTimeName(String(header.cells[first - 1])) || isTimeName(String(lead.at(-1))))
    return areYears;
  // "month,1,2,3" and "month,1990,1991" may as well name the columns beside times in words.
  return !(isEven && step === 1) || values.length > below.length || isPlate(below);
}
