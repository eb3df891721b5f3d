import type { OptionError, ReadOptions } from '../options';

/** Trimmed text, or a number that a spreadsheet stored as one. */
export type Cell = string | number;

/** A row that is not empty. */
export interface Row {
  line: number;
  cells: Cell[];
  /** The line as typed, without its comment mark. */
  text?: string;
  comment?: boolean;
}

/** The rows of a text file or a worksheet, before anything is known of their meaning. */
export interface Grid {
  /** Starts again on every call, so that a large file is never held as cells. */
  rows(): Iterable<Row>;
  /** Absent for a worksheet, whose cells cannot slip into another column. */
  delimiter?: string;
  /** The decimal mark, where the file declares it. */
  decimal?: string;
  /** By column: the unit that was taken off each of its cells. */
  units?: (string | undefined)[];
  sheets?: string[];
  taken: ReadOptions;
  /** See `DataFile`. */
  isLiteral?: boolean;
}

export type ValueKind = 'number' | 'date' | 'clock';

export interface Column {
  name: string;
  /** False when the file gives no name and `name` is made up. */
  named: boolean;
  kind: ValueKind | 'text' | 'empty';
  /** NaN where missing or unreadable. Dates and clock times are in seconds. */
  values: Float64Array;
  /** For dates: when the seconds count from, in days since 1970, if that is sure. NaN in a calendar that is not ours. */
  firstDay?: number;
  /** The unit that the file writes after each number. */
  unit?: string;
  /** For times: the file gives none, and these only count its rows. */
  isCount?: boolean;
  /** For a date that the file splits up: the columns that it is made of. */
  parts?: Column[];
  /** The first few cells that hold something other than a value, by row. */
  unreadable: Map<number, string>;
  /** An ambiguity, which matters only if the column is used. */
  doubt?: OptionError;
}

/** One file as columns of numbers. */
export interface Table {
  columns: Column[];
  /** Where each row stands in the file, counted in `unit`s. */
  lines: ArrayLike<number>;
  unit: 'line' | 'row' | 'column' | 'trajectory' | 'snapshot';
  /** Rows that follow a line that could not be read. */
  breaks: Set<number>;
  /** A column as labels: equal cells get equal numbers, and empty ones NaN. */
  labels(column: Column): Float64Array;
  /** These rows as the file writes them. It may take a pass over the file. */
  cellsAt(rows: number[]): string[][];
  /** What the options came to, whether given or guessed. */
  taken: ReadOptions;
  sheets?: string[];
  arrays?: ArrayNote[];
  /** The row just above the first, which was left unread if it is no header. */
  above?: Row;
  /** The rows above the first, where an instrument states its settings. */
  preamble?: Row[];
  /** Whether its file is read as the first releases did: see `DataFile`. */
  isLiteral?: boolean;
  /** The columns whose roles the file itself gives. */
  declared?: { time?: number; trajectory?: number; state?: number };
  /** Whether the file's shape already says which rows follow each other, so that none is moved. */
  isOrdered?: boolean;
}

/** One array of a file, or the same one in each of several runs. */
export interface ArrayNote {
  name: string;
  shape: number[];
  runs: number;
  use: 'time' | 'lags' | 'positions' | 'states' | 'none';
}

/** Columns of one file. Without a time, rows are counted. The trajectory's id may be an input too. */
export interface Roles {
  time?: Column;
  trajectory?: Column;
  states: Column[];
  inputs: Column[];
  /** Those that say which node of a field a row is at. */
  positions?: Column[];
}

export function numberColumn(name: string, values: Float64Array, named = true): Column {
  return { name, named, kind: 'number', values, unreadable: new Map() };
}

export function hasValues({ kind }: Column): boolean {
  return kind !== 'text' && kind !== 'empty';
}

/** Makes names unique, and makes up those that are missing. */
export function distinctNames(given: string[]): string[] {
  const taken = new Set<string>();
  return given.map((text, i) => {
    let name = text || `column ${i + 1}`;
    while (taken.has(name)) name += ` (${i + 1})`;
    taken.add(name);
    return name;
  });
}
