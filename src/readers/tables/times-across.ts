import { changeOf, message } from '../../numerics/message';
import { checkShape } from '../limits';
import { listNames } from '../options';
import type { Warnings } from '../warnings';
import { filledWidth, isText, kindOf, sampleOf } from './cells';
import { directionNamed, isTimeName, isVariableName, isWellName } from './names';
import { loneNumber, quantityIn } from './quantities';
import { type Cell, distinctNames, type Grid, type Row } from './table';

const FEWEST_TIMES = 5;

/** A row of times, and the column where they begin. */
interface Across {
  header: Row;
  first: number;
}

/** A grid with its times across the top and a row for each series, as one with a row for each value. */
export function withTimesDown(grid: Grid, warnings: Warnings): Grid {
  const across = findTimes(sampleOf(grid.rows(), 300).filter((row) => !row.comment));
  if (!across) return grid;
  const { header, first } = across;
  const unit = grid.delimiter ? 'line' : 'row';
  const times = header.cells.slice(first, filledWidth(header.cells));
  const names = header.cells.slice(0, first).map(String);
  const series = seriesBelow(grid, across, (line) =>
    warnings.add('this is not one of the series, so it is left out.', line, unit),
  );
  checkShape(series.length * times.length, 4);
  warnings.add(
    message`The times are taken to run across ${unit} ${header.line}, with a series in each row below. To read the table as it stands, ${changeOf('header', String(header.line))}.`,
  );

  const worded = [...names.keys()].filter((i) => series.some(({ cells }) => isText(cells[i])));
  const labels = worded.length > 0 ? worded : [0];
  const unread = names.filter((name, i) => name && !labels.includes(i));
  if (unread.length > 0) warnings.add(`Not read, as no part of a series: ${listNames(unread)}.`);
  const variable = labels.length > 1 ? labels.find((i) => isVariableName(names[i])) : undefined;
  const ids = labels.filter((i) => i !== variable);
  const idsOf = ({ cells }: Row) => ids.flatMap((i) => cells[i] || []).join(' ') || '0';
  const runs = variable === undefined ? distinctNames(series.map(idsOf)) : series.map(idsOf);
  const timeName = isTimeName(names[first - 1]) ? names[first - 1] : 'time';
  // Under "name", labels are states unless only their numbers differ.
  const own = ids.length > 1 || worded.length === 0 ? 'run' : names[ids[0]];
  const idName = isPlate(runs) ? 'run' : !own || own === timeName ? 'name' : own;
  const lead = (id: Cell, cells: Cell[]) => (variable === undefined ? [id] : [id, cells[variable]]);
  return {
    ...grid,
    *rows() {
      yield { line: header.line, cells: [...lead(idName, names), timeName, 'value'] };
      for (const [k, { line, cells }] of series.entries()) {
        for (const [i, time] of times.entries())
          yield { line, cells: [...lead(runs[k], cells), time, cells[first + i] ?? ''] };
      }
    },
  };
}

const isPlate = (labels: Cell[]) => labels.filter((label) => isWellName(String(label))).length > 1;

/** The rows down to the next row of times. Of a plate, only the wells. */
function seriesBelow(grid: Grid, { header, first }: Across, leaveOut: (line: number) => void) {
  const below = [...grid.rows()].filter((row) => row.line > header.line && !row.comment);
  const isHeader = ({ cells }: Row) =>
    header.cells.slice(0, first + 2).every((cell, i) => cell === cells[i]);
  const end = below.find(isHeader)?.line ?? Infinity;
  const hasWells = isPlate(below.map(({ cells }) => cells[0]));
  return below.filter(({ cells, line }) => {
    const isSeries =
      line < end &&
      cells.slice(first).filter(isMeasured).length > 1 &&
      (hasWells
        ? isWellName(String(cells[0]))
        : !/^(?:total|sum|mean|average)s?$/i.test(String(cells[0])));
    if (!isSeries) leaveOut(line);
    return isSeries;
  });
}

const isMeasured = (cell: Cell) => kindOf(cell) === 'number' || quantityIn(cell) !== undefined;
const isDuration = (cell: Cell) => quantityIn(cell)?.base === 's';
const isMoment = (cell: Cell) => isDuration(cell) || (kindOf(cell) ?? 'number') !== 'number';

function findTimes(rows: Row[]): Across | undefined {
  for (const [r, header] of rows.entries()) {
    const cells = header.cells.slice(0, filledWidth(header.cells));
    const first = cells.findLastIndex((cell) => !kindOf(cell) && !isDuration(cell)) + 1;
    const times = cells.slice(first);
    if (first === 0 || times.length < FEWEST_TIMES) continue;
    const below = rows.slice(r + 1).filter((row) => row.cells.slice(first).some(isMeasured));
    if (below.length === 0) return undefined;
    const lead = below.slice(0, 3).at(-1)!.cells.slice(0, first);
    const isLabelled = lead.some(isText) && !isMoment(lead[0]);
    const corner = String(cells[first - 1]);
    const isOfMoments = times.every(isMoment) && new Set(times).size === times.length;
    const isField = !isLabelled && (!cells[0] || directionNamed(String(cells[0])) !== undefined);
    // Rows with times of their own are a table that runs downwards.
    const runsDown = isMoment(below[0].cells[0]) || (!isLabelled && isTimeName(String(cells[0])));
    if (isOfMoments && !isField && !runsDown) return { header, first };
    if (isLabelled && areCalledTimes(times.map(loneNumber), corner, below))
      return { header, first };
    // A few rows of numbers, as cycles are, may stand above the times, but not a whole table.
    if (rows[r - 2] && filledWidth(rows[r - 2].cells) === cells.length) return undefined;
  }
}

/** Rising numbers are times after a name such as "Time [s]", or if they are years. */
function areCalledTimes(values: number[], corner: string, below: Row[]): boolean {
  if (!values.every((value, i) => i === 0 || value > values[i - 1])) return false;
  const areYears = values.every((value) => Number.isInteger(value) && value > 1500 && value < 2200);
  if (!isTimeName(corner)) return areYears && values[1] - values[0] <= 10;
  // "month,1,2,3" and "month,1990,1991" may as well name the columns beside times in words.
  const areNumbered = areYears || values.every((value, i) => value === values[0] + i);
  return (
    !areNumbered || values.length > below.length || isPlate(below.map(({ cells }) => cells[0]))
  );
}
