import { changeOf, message } from '../../../numerics/message';
import { sum } from '../../../numerics/statistics';
import { isText } from '../cells';
import { isTimeName } from '../names';
import type { Column, Table } from '../table';
import type { Warnings } from '../../warnings';
import { copyPlans, deriveTable } from './derive';

const TOTAL =
  /^(?:(?:.+\s)?(?:sub)?totals?|total\s.+|sum|mean|average|avg|median|min(?:imum)?|max(?:imum)?|std|sd|sem|st\.? ?dev|standard deviation|variance|count|summe|gesamt|mittelwert|somme|moyenne|suma|promedio|итого|合計|合计)[.:]?$/i;
/** A footer has no more rows than this. */
const FOOTER_ROWS = 12;
const MOST_LABELS = 10_000;

/** The table without the rows that only sum up others, or that stand below it as a table of their own. */
export function withoutTotals(table: Table, warnings: Warnings): Table {
  const totals = new Set([
    ...footerRows(table),
    ...subtotalRows(table),
    ...bareSumRow(table),
    ...tableBelow(table),
  ]);
  if (totals.size === 0) return table;
  const warning = message`this is a total or a footer, so it is left out. If it is data, ${changeOf('totals', 'keep')}.`;
  for (const row of totals) warnings.add(warning, table.lines[row], table.unit);
  const rows = Array.from(table.lines, (_, row) => row).filter((row) => !totals.has(row));
  return {
    ...deriveTable(table, copyPlans(table, rows), rows),
    taken: { ...table.taken, totals: 'drop' },
  };
}

const isTotal = (cell = '') => cell.length < 100 && TOTAL.test(cell);

/** The last rows, while each begins with a word such as "Mean" that is too rare to name a trajectory. */
function footerRows(table: Table): number[] {
  const { columns, lines } = table;
  if (columns.every(({ unreadable }) => unreadable.size === 0)) return [];
  const count = Math.min(2 * FOOTER_ROWS, lines.length);
  const rows = Array.from({ length: count }, (_, i) => lines.length - 1 - i);
  const words = table.cellsAt(rows).map((cells) => cells.find(Boolean));
  const isRare = (word?: string) => words.filter((other) => other === word).length < 3;
  const end = words.findIndex((word) => !isTotal(word) || !isRare(word));
  return rows.slice(0, Math.max(0, end));
}

/** A few last rows, after an empty line, under names that are not those of a series. */
function tableBelow(table: Table): number[] {
  const { columns, lines } = table;
  const count = Math.min(FOOTER_ROWS, Math.floor(lines.length / 3));
  const rows = Array.from({ length: count }, (_, i) => lines.length - count + i);
  const top = rows.findIndex(
    (row) =>
      lines[row] > lines[row - 1] + 1 && columns.every(({ values }) => Number.isNaN(values[row])),
  );
  if (top < 0) return [];
  const names = table.cellsAt([rows[top]])[0].filter(isText);
  const isKnown = (name: string) =>
    isTimeName(name) || columns.some((column) => column.name === name);
  return names.length > 1 && !names.some(isKnown) ? rows.slice(top) : [];
}

/** Single rows labelled "Total" between the blocks of a first column of labels. */
function subtotalRows(table: Table): number[] {
  if (table.columns[0].kind !== 'text') return [];
  const labels = table.labels(table.columns[0]);
  const isAlone = (row: number) =>
    labels[row - 1] === labels[row - 2] &&
    labels[row] !== labels[row - 1] &&
    labels[row] !== labels[row + 1];
  const rows = [...labels.keys()].filter((row) => row > 1 && isAlone(row)).slice(0, MOST_LABELS);
  const cells = table.cellsAt(rows);
  return rows.filter((_, i) => isTotal(cells[i][0]));
}

/** A last row with no word, which is the sum of each column. */
function bareSumRow({ columns, lines }: Table): number[] {
  const last = lines.length - 1;
  const isSum = ({ values }: Column) =>
    Math.abs(sum(values.subarray(0, last)) - values[last]) < 1e-6 * Math.abs(values[last]);
  const filled = columns.filter(({ values }) => !Number.isNaN(values[last]));
  return last >= 5 && filled.length >= 2 && filled.every(isSum) ? [last] : [];
}
