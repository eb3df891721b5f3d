import type { Measured } from '../data/measured-fields';
import { type ReadOptions, withoutBlanks } from './options';
import type { ArrayNote, Column, Roles, Table } from './tables/table';

type Role = 'time' | 'state' | 'input' | 'trajectory' | 'position' | 'ignored';

/** What a page needs to show the guess and let the user correct it. It describes the first file. */
export interface Preview {
  columns: { name: string; role: Role }[];
  /** The first rows, as the file writes them. */
  rows: string[][];
  /** The worksheets of a workbook; otherwise empty. */
  sheets: string[];
  /** The arrays of a file that holds such; otherwise empty. */
  arrays: ArrayNote[];
  /** Where the file is read as a field: all its channels, and the names of its grid's axes. */
  field?: { channels: { name: string; isUsed: boolean }[]; sides: string[] };
  /** The orders that a field's axes could have, as the option writes them. */
  orders?: string[];
  /** What the options came to, whether given or guessed. */
  taken: ReadOptions;
}

/** What the reader of states, or of fields, makes of the files. */
export interface Found {
  measurements: Measured;
  preview: Preview;
  /** The column of times, as the file calls it. */
  time: string;
}

const PREVIEW_ROWS = 10;

export function toPreview(table: Table, roles: Roles, taken = table.taken): Preview {
  const { time, trajectory, inputs, positions } = roles;
  const states = new Set(roles.states);
  const roleOf = (column: Column): Role => {
    if (column === time) return 'time';
    if (inputs.includes(column)) return 'input';
    if (column === trajectory) return 'trajectory';
    if (positions?.includes(column)) return 'position';
    return states.has(column) ? 'state' : 'ignored';
  };
  return {
    columns: table.columns.map((column) => ({ name: column.name, role: roleOf(column) })),
    rows: table.cellsAt([...Array(Math.min(PREVIEW_ROWS, table.lines.length)).keys()]),
    sheets: table.sheets ?? [],
    arrays: table.arrays ?? [],
    taken: withoutBlanks(taken),
  };
}
