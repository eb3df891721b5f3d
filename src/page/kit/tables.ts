import { formatFigure } from '../../numerics/format-figure';
import { toCsv } from '../../data/csv';

/** A figure, such as Ē, is rounded for people and left whole in CSV. Null is an empty cell. */
export type Cell = string | number | null | { figure: number };

export interface Table {
  header: string[];
  rows: Cell[][];
}

export function isFigure(cell: Cell): cell is { figure: number } {
  return typeof cell === 'object' && cell !== null;
}

export function textOf(cell: Cell): string {
  return isFigure(cell) ? formatFigure(cell.figure) : String(cell ?? '').replace(/\s+/g, ' ');
}

export function isNumeric({ rows }: Table, column: number): boolean {
  return rows.every((row) => typeof row[column] !== 'string');
}

export function tableToCsv({ header, rows }: Table): string {
  const plain = (cell: Cell): string | number | null => {
    if (!isFigure(cell)) return cell;
    return Number.isFinite(cell.figure) ? cell.figure : 'inf';
  };
  return toCsv(
    header,
    rows.map((row) => row.map(plain)),
  );
}

export function tableToMarkdown(table: Table): string {
  const escaped = (cell: Cell): string => textOf(cell).replace(/[\\`*_[\]<>|~&$]/g, '\\$&');
  const rule = table.header.map((_, i) => (isNumeric(table, i) ? '---:' : '---'));
  const lines = [table.header.map(escaped), rule, ...table.rows.map((row) => row.map(escaped))];
  return lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}
