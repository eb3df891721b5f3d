import { checkShape } from '../../limits';
import { type Column, distinctNames, numberColumn, type Table } from '../table';

/** Cells of one column of the original, by the original row of each new row; -1 leaves one empty. */
interface Piece {
  column: number;
  rows: ArrayLike<number>;
}

/** A new column: pieces end to end, or else numbers that the file does not hold. */
export type Plan =
  { name: string; named?: boolean; pieces: Piece[] } | { name: string; values: Float64Array };

/** Plans that copy these rows of every column. */
export function copyPlans({ columns }: Table, rows: number[]): Plan[] {
  return columns.map(({ name, named }, column) => ({ name, named, pieces: [{ column, rows }] }));
}

/** A table made of another's cells. `origins` gives the row that each new row is reported as. */
export function deriveTable(table: Table, plans: Plan[], origins: number[]): Table {
  checkShape(origins.length, plans.length);
  const names = distinctNames(plans.map(({ name }) => name));
  const columns = plans.map((plan, i): Column =>
    'values' in plan
      ? numberColumn(names[i], plan.values)
      : { name: names[i], named: plan.named ?? true, ...join(table, plan.pieces) },
  );
  return {
    ...table,
    columns,
    lines: origins.map((row) => table.lines[row]),
    breaks: breaksAmong(origins, table.breaks),
    labels(column) {
      const plan = plans[columns.indexOf(column)];
      if ('values' in plan) return plan.values;
      return gather(plan.pieces, (index) => table.labels(table.columns[index]));
    },
    cellsAt(rows) {
      const places = rows.map((row) =>
        plans.map((plan) => ('values' in plan ? plan.values[row] : placeOf(plan.pieces, row))),
      );
      const wanted = places.flat().flatMap((at) => (typeof at === 'object' ? [at.row] : []));
      const found = table.cellsAt(wanted);
      const cells = new Map(wanted.map((row, i) => [row, found[i]]));
      return places.map((row) =>
        row.map((at) => (typeof at === 'object' ? cells.get(at.row)![at.column] : `${at ?? ''}`)),
      );
    },
  };
}

function join(table: Table, pieces: Piece[]): Omit<Column, 'name' | 'named'> {
  const sources = pieces.map(({ column }) => table.columns[column]);
  const values = gather(pieces, (index) => table.columns[index].values);
  const unreadable = new Map<number, string>();
  let next = 0;
  pieces.forEach(({ rows }, k) => {
    for (let i = 0; i < rows.length; i++, next++) {
      const text = sources[k].unreadable.get(rows[i]);
      if (text) unreadable.set(next, text);
    }
  });
  const hasNumbers = values.some((value) => !Number.isNaN(value));
  const { kind, firstDay, unit } = sources.find(({ kind }) => kind !== 'empty') ?? sources[0];
  const isOneCalendar = sources.every((source) => source.firstDay === firstDay);
  const isEmpty = kind === 'text' ? unreadable.size === 0 : !hasNumbers;
  const doubt = sources.find(({ doubt }) => doubt)?.doubt;
  const joined = { kind: isEmpty ? 'empty' : kind, values, unreadable, doubt, unit };
  return isOneCalendar ? { ...joined, firstDay } : joined;
}

function gather(pieces: Piece[], valuesOf: (column: number) => Float64Array): Float64Array {
  const all = new Float64Array(pieces.reduce((count, { rows }) => count + rows.length, 0));
  let next = 0;
  for (const { column, rows } of pieces) {
    const values = valuesOf(column);
    for (let i = 0; i < rows.length; i++) all[next++] = rows[i] < 0 ? NaN : values[rows[i]];
  }
  return all;
}

function placeOf(pieces: Piece[], row: number): { column: number; row: number } | undefined {
  for (const { column, rows } of pieces) {
    if (row < rows.length) return rows[row] < 0 ? undefined : { column, row: rows[row] };
    row -= rows.length;
  }
}

function breaksAmong(origins: number[], breaks: Set<number>): Set<number> {
  const rows = breaks.size > 0 ? [...origins.keys()] : [];
  return new Set(rows.filter((row) => breaks.has(origins[row])));
}
