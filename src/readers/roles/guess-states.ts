import { quote } from '../../numerics/input-error';
import { changeOf, message } from '../../numerics/message';
import { extent } from '../../numerics/statistics';
import { counterpart } from '../tables/columns';
import {
  countValues,
  endsEarly,
  FEWEST_SPARSE_VALUES,
  isSpreadOut,
  lastFilledRow,
  sparseAmong,
} from './coverage';
import { isClocklike, isCounter, neverFalls } from './guess-axes';
import { isTimeName } from '../tables/names';
import type { ReadOptions } from '../options';
import type { Column, Table } from '../tables/table';
import type { Warnings } from '../warnings';

/** Every free column of the first table that can be a state. Each of the others is named. */
export function guessStates(
  tables: Table[],
  free: Column[],
  time: Column | undefined,
  options: ReadOptions,
  warnings: Warnings,
): Column[] {
  const numeric = free
    .filter(({ named, kind, values }) => (named || kind !== 'empty') && values !== time?.values)
    .filter((column) => {
      const reason = objection(column, tables, time);
      if (reason) warnings.add(`Column ${quote(column.name)} ${reason}, so it is not a state.`);
      return !reason;
    });
  const shortfall =
    options.sparse === 'drop' ? halfEmpty(numeric) : besideOrScant(numeric, tables[0], time);
  if (numeric.every(shortfall)) return numeric;
  return numeric.filter((column) => {
    const reason = shortfall(column);
    if (reason) {
      warnings.add(
        message`Column ${quote(column.name)} ${reason}, so it is not a state. If it is one, ${changeOf('state')}.`,
      );
    }
    return !reason;
  });
}

type Shortfall = (column: Column) => string | undefined;

function halfEmpty(columns: Column[]): Shortfall {
  const rows = columns[0]?.values.length;
  return ({ values }) => (countValues(values) < rows / 2 ? 'is mostly empty' : undefined);
}

function besideOrScant(columns: Column[], table: Table, time?: Column): Shortfall {
  const lengthOf = ({ values }: Column) => lastFilledRow(values) + 1;
  const outlasting = columns.filter((column) => time && endsEarly(time, lengthOf(column)));
  const others = columns.filter((column) => !outlasting.includes(column));
  const [, rows] = extent(others.map(lengthOf));
  const sparse = sparseAmong(others);
  return (column) => {
    if (!table.isLiteral && endsEarly(column, rows) && isCutShort(column, table, time))
      return undefined;
    if (outlasting.includes(column) || endsEarly(column, rows)) {
      return `has ${lengthOf(column)} rows and not ${rows}, like a separate block beside the series`;
    }
    return sparse.includes(column) && !isSpreadOut(column) ? 'is mostly empty' : undefined;
  };
}

/** Whether a column that ends early was measured at the table's times, and is no block of its own. */
function isCutShort(column: Column, table: Table, time?: Column): boolean {
  const { columns, taken, lines } = table;
  if (!time || !column.named || countValues(column.values) < FEWEST_SPARSE_VALUES) return false;
  if (taken.layout === 'long') return true;
  const length = lastFilledRow(column.values) + 1;
  const [from, to] = [time, column].map((own) => columns.indexOf(own)).sort((a, b) => a - b);
  const isApart = columns.slice(from, to).some(({ kind, named }) => kind === 'empty' && !named);
  const hasOwnAxis = columns.some(
    (other) => lastFilledRow(other.values) + 1 === length && isClocklike(other),
  );
  if (isApart || hasOwnAxis) return false;
  // "NA" says that a value belongs there.
  return length >= lines.length / 2 || table.cellsAt([length])[0][columns.indexOf(column)] !== '';
}

function objection(column: Column, tables: Table[], time?: Column): string | undefined {
  if (column.kind === 'empty') return 'is empty';
  if (column.kind === 'text') {
    const [[row, text]] = column.unreadable;
    return `holds text (${quote(text)} at ${tables[0].unit} ${tables[0].lines[row]})`;
  }
  if (column.kind !== 'number') return 'holds dates or clock times';
  if (isConstant(column, tables)) return 'is constant';
  const isCycles = time && /^cycle(?:s| n\w+\.?)?$/i.test(column.name) && neverFalls(column);
  if ((isCycles && !tables[0].isLiteral) || isCounter(tables[0], column))
    return 'only numbers the rows';
  const { columns, declared } = tables[0];
  if (column !== (columns[declared?.state ?? -1] ?? column)) return 'is the same for every well';
  if (!time || !isTimeName(column.name) || !neverFalls(column)) return undefined;
  const differs = column.values.some((value, row) => Math.abs(value - time.values[row]) > 0);
  return `is another time${differs ? ` (every column is read at the times of ${quote(time.name)})` : ''}`;
}

export function isConstant(column: Column, tables: Table[]): boolean {
  const bounds = tables.flatMap((t) => extent(counterpart(column, tables[0], t)?.values ?? []));
  return new Set(bounds.filter(Number.isFinite)).size === 1;
}
