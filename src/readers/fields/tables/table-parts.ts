import type { NumericArray } from '../../formats/stored';
import { listNames, type ReadOptions } from '../../options';
import { guessTime, guessTrajectory } from '../../roles/guess-axes';
import { chooseColumn, namesOf } from '../../tables/columns';
import { type Column, numberColumn, type Roles, type Table } from '../../tables/table';
import type { Warnings } from '../../warnings';
import type { Snapshots } from '../proposal';

type Timing = Pick<Roles, 'time' | 'trajectory'>;

/** A view of columns as one array, with the rows as its first axis. */
export function asMatrix(columns: Column[]): NumericArray {
  const rows = columns[0].values.length;
  const at = (offset: number) => columns[Math.floor(offset / rows)].values[offset % rows];
  return { kind: 'numbers', shape: [rows, columns.length], strides: [1, rows], at };
}

/** Takes the columns that the options name, or else a guess among the columns that hold no part of the field. */
export function timeAndTrajectory(table: Table, free: Column[], options: ReadOptions): Timing {
  const choose = chooseColumn.bind(undefined, table, options);
  const isLoneRow = table.lines.length === 1 && free.length === 1;
  const time = choose('time', () => (isLoneRow ? free[0] : guessTime(table, free)));
  const others = free.filter((column) => column !== time);
  return { time, trajectory: choose('trajectory', () => guessTrajectory(table, others, time)) };
}

/** One snapshot for each of these rows, or for every row. */
export function snapshotsIn(
  table: Table,
  { time, trajectory }: Timing,
  rows?: number[],
): Snapshots {
  const pick = (values: ArrayLike<number>) =>
    rows ? Float64Array.from(rows, (row) => values[row]) : Float64Array.from(values);
  return {
    time: time && { ...time, values: pick(time.values), ...(rows && { unreadable: new Map() }) },
    trajectory: trajectory && numberColumn(trajectory.name, pick(table.labels(trajectory))),
    ...{ lines: pick(table.lines), unit: table.unit, breaks: rows ? new Set() : table.breaks },
  };
}

/** Names the columns that are left out, and throws if one that is used could be read in two ways. */
export function warnOfOthers(table: Table, used: (Column | undefined)[], warnings: Warnings): void {
  const doubt = used.find((column) => column?.doubt)?.doubt;
  if (doubt) throw doubt;
  const taken = new Set(used);
  const others = table.columns.filter((column) => !taken.has(column));
  if (others.length > 0)
    warnings.add(`Not read, as no part of the field: ${listNames(namesOf(others))}.`);
}
