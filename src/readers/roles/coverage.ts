import type { Column } from '../tables/table';

/** A column that lacks this part of the rows was sampled more slowly; it has not lost a few values. */
const SPARSE_FROM = 0.4;
export const FEWEST_SPARSE_VALUES = 4;

export function countValues(values: Float64Array): number {
  return values.reduce((count, value) => count + Number(!Number.isNaN(value)), 0);
}

/** Those of the columns that are often empty in rows where another has a value. */
export function sparseAmong(columns: Column[]): Column[] {
  const isFilled = new Uint8Array(columns[0]?.values.length ?? 0);
  for (const { values } of columns) {
    for (let row = 0; row < values.length; row++) if (!Number.isNaN(values[row])) isFilled[row] = 1;
  }
  const rows = isFilled.reduce((count, filled) => count + filled, 0);
  return columns.filter(({ values }) => countValues(values) <= (1 - SPARSE_FROM) * rows);
}

/** Whether a sparse column has enough values, over enough of the table, to be learned. */
export function isSpreadOut({ values }: Column): boolean {
  const span = lastFilledRow(values) - values.findIndex((value) => !Number.isNaN(value));
  return countValues(values) >= FEWEST_SPARSE_VALUES && span >= values.length / 2;
}

export function lastFilledRow(values: Float64Array): number {
  return values.findLastIndex((value) => !Number.isNaN(value));
}

/** Whether a column is full from the top, and ends well before the table's last row. */
export function endsEarly({ values }: Column, rows: number): boolean {
  const length = lastFilledRow(values) + 1;
  return rows - length >= Math.max(2, rows / 10) && countValues(values) >= 0.9 * length;
}
