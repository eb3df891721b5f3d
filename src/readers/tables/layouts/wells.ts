import { isWellName } from '../names';
import type { Table } from '../table';
import type { Warnings } from '../../warnings';
import { deriveTable } from './derive';
import type { Runs } from './run-names';

/** Fewer wells than this, or a single row of them, may as well be states called A1, A2, B1… */
const FEWEST_SURE = 12;

/** The wells of a microplate, each a run of one state. */
export function wellRuns(names: string[]): Runs | undefined {
  const wells = [...names.keys()].filter((column) => isWellName(names[column]));
  const lookalikes = names.filter((name) => /^[A-Z]\d+$/.test(name));
  if (wells.length < 3 || wells.length < lookalikes.length) return undefined;
  const isOpen =
    wells.length < FEWEST_SURE || wells.every((i) => names[i][0] === names[wells[0]][0]);
  return { groups: wells.map((column) => new Map([['value', column]])), isOpen };
}

/** A plate reader writes a table for each wavelength, one below the other under the same header. */
export function firstReading(table: Table, { groups }: Runs, warnings: Warnings): Table {
  const { name, unreadable } = table.columns[groups[0].get('value')!];
  const [end] = [...unreadable].find(([, text]) => text === name) ?? [];
  if (!end) return table;
  const warning =
    'another table of the wells begins, which is not read. Save it as a file of its own.';
  warnings.add(warning, table.lines[end], table.unit);
  const rows = [...Array(end).keys()];
  const plans = table.columns.map(({ name, named }, column) => ({
    name,
    named,
    pieces: [{ column, rows }],
  }));
  return deriveTable(table, plans, rows);
}
