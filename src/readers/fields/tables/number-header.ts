import { filledWidth } from '../../tables/cells';
import { type Decimal, parseNumber } from '../../tables/numbers';
import type { ReadOptions } from '../../options';
import type { Column, Table } from '../../tables/table';
import { directionOf, isEven } from '../positions';
import { FEWEST_NODES } from '../proposal';
import { linesApart } from '../smoothness';
import { asMatrix } from './table-parts';

/** A table whose columns are named, if its file has a header of any kind. */
export interface Headed {
  table: Table;
  /** The line of a header that the usual reading did not know for one. */
  headerLine?: number;
}

/** Finds a header of positions or times, and leaves out the empty columns that trailing delimiters make. */
export function withHeader(given: Table, { header }: ReadOptions): Headed {
  const width = given.columns.findLastIndex(({ named, kind }) => named || kind !== 'empty') + 1;
  const table = { ...given, columns: given.columns.slice(0, width) };
  if (header || width < FEWEST_NODES || table.columns.some(({ named }) => named)) return { table };
  const above = labelsAbove(table);
  if (above) return labelled(table, above, table.above!.line);
  if (!startsWithScale(table.columns.slice(2))) return { table };
  const firsts = Float64Array.from(table.columns, ({ values }) => values[0]);
  // A corner that does not carry the scale on belongs to the column of times.
  const hasCorner = !isEven(firsts.subarray(0, 4)) || linesApart(asMatrix(table.columns), 1) > 0;
  const labels = Array.from(firsts, (value, i) => (i === 0 && hasCorner ? '' : String(value)));
  return labelled(table, labels, table.lines[0]);
}

/** The table below a line, with these names. */
function labelled(table: Table, labels: string[], headerLine: number): Headed {
  const skipped = Number(headerLine === table.lines[0]);
  const columns = table.columns.map((column, i) => ({
    ...column,
    ...(labels[i] && { name: labels[i], named: true }),
    values: column.values.subarray(skipped),
  }));
  const below: Table = {
    ...{ ...table, columns, taken: { ...table.taken, header: String(headerLine) } },
    lines: Array.from(table.lines).slice(skipped),
    breaks: new Set(Array.from(table.breaks, (row) => row - skipped)),
    labels: (column) => table.labels(table.columns[columns.indexOf(column)]).subarray(skipped),
    cellsAt: (rows) => table.cellsAt(rows.map((row) => row + skipped)),
  };
  return { table: below, headerLine };
}

/** A header of numbers, or a comment such as "x  u @ t=0  u @ t=1", which was left unread. */
function labelsAbove({ above, columns, taken }: Table): string[] | undefined {
  if (!above) return undefined;
  const decimal = (taken.decimal || 'point') as Decimal;
  const numberIn = (label: string) =>
    parseNumber(label.slice(label.indexOf('=') + 1).trim(), decimal);
  const splits = [above.cells.map(String), above.text?.trim().split(/\s{2,}|\t/) ?? []];
  return splits
    .map((cells) => cells.slice(0, filledWidth(cells)))
    .map((cells) => (cells.length === columns.length - 1 ? ['', ...cells] : cells))
    .find(
      (labels) =>
        labels.length === columns.length &&
        labels.slice(2).every((label) => Number.isFinite(numberIn(label))) &&
        (labels.at(-1)!.includes('=') ||
          directionOf(Float64Array.from(labels.slice(2), numberIn)) !== 0),
    );
}

/** Whether the first row holds positions, which are evenly spaced and unlike the values below them. */
function startsWithScale(columns: Column[]): boolean {
  const [first, second, third] = [0, 1, 2].map((row) =>
    Float64Array.from(columns, ({ values }) => values[row]),
  );
  const change = (from: Float64Array, to: Float64Array) =>
    from.reduce((total, value, i) => total + Math.abs(value - to[i]), 0);
  return isEven(first) && change(first, second) > 3 * change(second, third);
}
