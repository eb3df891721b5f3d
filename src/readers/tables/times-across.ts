import { changeOf, message } from '../../numerics/message';
import { checkShape } from '../limits';
import { listNames, type ReadOptions } from '../options';
import type { Warnings } from '../warnings';
import { isText, sampleOf } from './cells';
import { directionNamed, isVariableName } from './names';
import { unitOf } from './outline';
import type { Cell, Grid, Row } from './table';
import { findTimeRow, isMeasured, labelOf, timeNameOf, type TimeRow, wellsAmong } from './time-row';

const SUMMARY = /^(?:total|sum|mean|average)s?$/i;

/** The columns that say which series a row is, in the long table, and their cells for each series. */
interface Keys {
  columns: number[];
  names: Cell[];
  cells: Cell[][];
}

/** A grid with its times across the top and a row for each series, as one with a row for each value. */
export function withTimesDown(grid: Grid, options: ReadOptions, warnings: Warnings): Grid {
  if (options.header || options.axes) return grid;
  const across = findTimeRow(sampleOf(grid.rows(), 300).filter((row) => !row.comment));
  if (!across) return grid;
  const { header, first, end } = across;
  const below = [...grid.rows()].filter((row) => row.line > header.line && !row.comment);
  const series = seriesAmong(below, across);
  const positions = positionKeys(series, across, options.field === 'yes');
  if (options.field === 'yes' && !positions) return grid;
  const times = header.cells.slice(first, end);
  checkShape(series.length * times.length, 4);

  const unit = unitOf(grid);
  const kept = new Set(series);
  for (const { line } of below.filter((row) => !kept.has(row)))
    warnings.add('this is not one of the series, so it is left out.', line, unit);
  warnings.add(
    message`The times are taken to run across ${unit} ${header.line}, with a series in each row below. To read the table as it stands, ${changeOf('header', String(header.line))}.`,
  );
  const names = header.cells.map(String);
  const timeName = timeNameOf(across) ?? 'time';
  const keys = positions ?? labelKeys(series, across, timeName);
  const unread = names.filter(
    (name, i) => name && (i < first || i >= end) && !keys.columns.includes(i),
  );
  if (unread.length > 0) warnings.add(`Not read, as no part of a series: ${listNames(unread)}.`);
  return {
    ...grid,
    *rows() {
      yield { line: header.line, cells: [...keys.names, timeName, 'value'] };
      for (const [k, { line, cells }] of series.entries())
        for (const [i, time] of times.entries())
          yield { line, cells: [...keys.cells[k], time, cells[first + i] ?? ''] };
    },
  };
}

/** The rows down to the next row of times. Of a plate, only the wells. */
function seriesAmong(below: Row[], { header, first, end }: TimeRow): Row[] {
  const start = header.cells.slice(0, first + 2).map(folded);
  const next = below.find(({ cells }) => start.every((cell, i) => cell === folded(cells[i])));
  const wells = wellsAmong(below, first);
  return (
    wells.length > 0 ? wells : below.filter((row) => !SUMMARY.test(labelOf(row, first)))
  ).filter(
    ({ line, cells }) =>
      line < (next?.line ?? Infinity) && cells.slice(first, end).filter(isMeasured).length > 1,
  );
}

const folded = (cell?: Cell): string => String(cell).toLowerCase();

/** Positions alone before the times, as in a field. Places that share no coordinate are stations, and no grid. */
function positionKeys(
  series: Row[],
  { header, first }: TimeRow,
  isField: boolean,
): Keys | undefined {
  const names = header.cells.slice(0, first).map((name) => name || (isField ? 'x' : ''));
  const cells = series.map((row) => row.cells.slice(0, first));
  const arePositions =
    names.every((name) => directionNamed(String(name)) !== undefined) &&
    cells.every((row) => row.every(isMeasured));
  const isGrid = first === 1 || new Set(cells.map(([x]) => x)).size <= series.length / 2;
  return first > 0 && arePositions && isGrid
    ? { columns: [...names.keys()], names, cells }
    : undefined;
}

/** A run for each row, by its words, and the variable too where a column names it. */
function labelKeys(series: Row[], { header, first, end }: TimeRow, timeName: string): Keys {
  const names = header.cells.map(String);
  const others = [...names.keys()].filter((i) => i < first || i >= end);
  const worded = others.filter((i) => series.some(({ cells }) => isText(cells[i] ?? '')));
  // Words after the times are remarks, unless there are none before them.
  const leading = worded.filter((i) => i < first);
  const columns = leading.length > 0 ? leading : worded;

  const mayNameVariable = (i: number) => columns.length > 1 && isVariableName(names[i]);
  const variable = columns.filter(mayNameVariable).slice(0, 1);
  // "Indicator Code" goes with "Indicator Name".
  const nounOf = (i: number) => names[i].split(' ')[0];
  const ids = columns.filter((i) => !variable.some((v) => nounOf(v) === nounOf(i)));
  const given = series.map(({ cells }) => ids.flatMap((i) => cells[i] || []).join(' '));
  const areDistinct = new Set(given).size === given.length && given.every(Boolean);
  const runs = areDistinct || variable.length > 0 ? given : given.map((id, k) => `${id} ${k + 1}`);
  const own = ids.length === 1 && wellsAmong(series, first).length === 0 ? names[ids[0]] : 'run';
  // The long layout takes labels under "name" for states, unless only their numbers differ.
  const idName = !own || own === timeName ? 'name' : own;
  return {
    columns,
    names: [idName, ...variable.map((i) => names[i])],
    cells: series.map(({ cells }, k) => [runs[k], ...variable.map((i) => cells[i])]),
  };
}
