import { dateAt } from '../../data/calendar';
import { quote } from '../../numerics/input-error';
import { changeOf, message } from '../../numerics/message';
import { extent } from '../../numerics/statistics';
import { listNames, type ReadOptions } from '../options';
import type { Warnings } from '../warnings';
import { columnNamed, namesOf } from './columns';
import { DAY, dayNumber } from './dates';
import { copyPlans, deriveTable } from './layouts/derive';
import type { Column, Table } from './table';

/* Weather stations write a date as numbers: in columns of its parts, or as 20240131. */

const YEAR = /^(?:yy|yyyy|year|yr|jahr)$/i;
const MONTH = /^(?:mm|mo|mon|month|monat)$/i;
const DAY_OF_MONTH = /^(?:dd|dy|day|tag)$/i;
const DAY_OF_YEAR = /^(?:doy|day.?of.?year)$/i;
const PACKED = /^(?:yyyymmdd|date|datum)$/i;
const CLOCK: [name: RegExp, seconds: number, most: number][] = [
  [/^(?:hh|hr|hour|stunde)$/i, 3600, 24],
  [/^(?:mm|mn|min|minute)$/i, 60, 59],
  [/^(?:ss|sec|second)$/i, 1, 61],
];

/** The columns that give a day, and each row's day since 1970. */
interface Days {
  parts: Column[];
  dayAt(row: number): number;
}

function holds(column: Column | undefined, name: RegExp, least: number, most: number): boolean {
  if (column?.kind !== 'number' || !name.test(column.name)) return false;
  const [low, high] = extent(column.values);
  return low >= least && high <= most;
}

function daysFrom([first, second, third]: Column[]): Days | undefined {
  if (holds(first, PACKED, 1500_01_01, 2200_12_31)) {
    const unpacked = (n: number) =>
      dayNumber(`${Math.floor(n / 1e4)}`, Math.floor(n / 100) % 100, n % 100);
    return { parts: [first], dayAt: (row) => unpacked(first.values[row]) };
  }
  if (!holds(first, YEAR, 1500, 2200)) return undefined;
  const day = (row: number, month: number, date: number) =>
    dayNumber(`${first.values[row]}`, month, date);
  if (holds(second, DAY_OF_YEAR, 1, 367))
    return { parts: [first, second], dayAt: (row) => day(row, 1, 1) + second.values[row] - 1 };
  if (!holds(second, MONTH, 1, 12)) return undefined;
  return holds(third, DAY_OF_MONTH, 1, 31)
    ? {
        parts: [first, second, third],
        dayAt: (row) => day(row, second.values[row], third.values[row]),
      }
    : { parts: [first, second], dayAt: (row) => day(row, second.values[row], 1) };
}

/** Adds a column of dates made of their parts, unless the file has one. It is the time, unless a part names the runs. */
export function withJoinedDate(table: Table, options: ReadOptions, warnings: Warnings): Table {
  const { columns } = table;
  if (table.isLiteral || columns.some(({ kind }) => kind === 'date' || kind === 'clock'))
    return table;
  const [days] = columns.flatMap((_, i) => daysFrom(columns.slice(i, i + 3)) ?? []);
  if (!days) return table;
  const after = columns.slice(columns.indexOf(days.parts.at(-1)!) + 1);
  const stop = CLOCK.findIndex(([name, , most], k) => !holds(after[k], name, 0, most));
  const clock = after.slice(0, stop < 0 ? CLOCK.length : stop);
  const parts = [...days.parts, ...clock];

  const rows = Array.from(table.lines, (_, row) => row);
  const dates = rows.map(days.dayAt);
  if (dates.filter(Number.isFinite).length < 0.9 * rows.length) return table;
  const firstDay = dates.find(Number.isFinite)!;
  const values = Float64Array.from(rows, (row) =>
    clock.reduce(
      (time, part, k) => time + CLOCK[k][1] * part.values[row],
      (dates[row] - firstDay) * DAY,
    ),
  );
  const joined = deriveTable(
    table,
    [...copyPlans(table, rows), { name: 'calendar', values }],
    rows,
  );
  const time = Object.assign(joined.columns.at(-1)!, {
    ...{ kind: 'date', firstDay },
    parts: parts.map((part) => joined.columns[columns.indexOf(part)]),
  });
  const calendar = { first: 1000 * DAY * firstDay, unit: 1000, hasDays: true };
  const dateOf = (row: number) => dateAt(calendar, values[row]).slice(0, clock.length ? 19 : 10);
  const shown: Table = {
    ...joined,
    cellsAt: (wanted) =>
      joined.cellsAt(wanted).map((cells, i) => cells.with(-1, dateOf(wanted[i]))),
  };
  if (options.time || parts.some((part) => part === columnNamed(table, options.trajectory)))
    return shown;
  warnings.add(
    message`${quote(time.name)} is the date in ${listNames(namesOf(parts))}. For another time, ${changeOf('time')}.`,
  );
  return { ...shown, declared: { ...table.declared, time: columns.length } };
}
