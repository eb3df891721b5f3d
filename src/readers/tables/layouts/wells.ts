import { MAX_STATES } from '../../../data/measurements';
import { lastFilledRow } from '../../roles/coverage';
import { isCalledTime } from '../../roles/guess-axes';
import { givenNames } from '../columns';
import { areWells } from '../names';
import type { Column, Table } from '../table';
import type { Warnings } from '../../warnings';
import { copyPlans, deriveTable } from './derive';
import type { Runs } from './run-names';

/** Fewer wells than this, or a single row of them, may as well be states called A1, A2, B1… */
const FEWEST_SURE = 12;

/** The wells of a microplate, each a run of one state. */
export function wellRuns(table: Table): Runs | undefined {
  if (table.isLiteral) return undefined;
  const names = givenNames(table);
  const wells = areWells(names).flatMap((isWell, column) => (isWell ? column : []));
  const lookalikes = names.filter((name) => /^[A-Z]\d+$/.test(name));
  if (wells.length < 3 || wells.length < lookalikes.length)
    return numberedWells(table.columns, names);
  const isOpen =
    wells.length < FEWEST_SURE || wells.every((i) => names[i][0] === names[wells[0]][0]);
  return runsOf(wells, isOpen);
}

/** Wells that are only numbered, beside a clock. So may a logger's channels be, but seldom so many. */
function numberedWells([time]: Column[], names: string[]): Runs | undefined {
  const wells = [...names.keys()].filter((i) => /^(?:Well )?\d+$/.test(names[i]));
  const numbers = wells.map((i) => Number(names[i].replace('Well ', '')));
  const areCounted = numbers.every((number, k) => number === numbers[0] + k);
  if (time?.kind !== 'clock' || wells.length < FEWEST_SURE || !areCounted) return undefined;
  return runsOf(wells, wells.length <= MAX_STATES);
}

function runsOf(wells: number[], isOpen: boolean): Runs {
  return { groups: wells.map((column) => new Map([['value', column]])), isOpen };
}

/** Below the wells, a plate reader writes results, or the same table for another wavelength. */
export function firstReading(table: Table, { groups }: Runs, warnings: Warnings): Table {
  const { name, unreadable } = table.columns[groups[0].get('value')!];
  const [repeat] =
    [...unreadable].find(([, text]) => text.toUpperCase() === name.toUpperCase()) ?? [];
  const time = table.columns.find(isCalledTime);
  const end = repeat ?? (time ? lastFilledRow(time.values) + 1 : 0);
  if (end === 0 || end === table.lines.length) return table;
  const warning = 'the rows from here on are not read. To use another table, save it as a file.';
  warnings.add(warning, table.lines[end], table.unit);
  const rows = [...Array(end).keys()];
  return deriveTable(table, copyPlans(table, rows), rows);
}
