import { quote } from '../../numerics/input-error';
import { commonest, filledWidth, sampleOf } from './cells';
import { joinMilliseconds, placeClockInDays } from './clocks';
import { type Convention, findConventions } from './conventions';
import { findOutline, type Outline, unitOf } from './outline';
import { checkShape } from '../limits';
import { isMissing } from './numbers';
import type { ReadOptions } from '../options';
import {
  type Cell,
  type Column,
  distinctNames,
  type Grid,
  type Row,
  type Table,
  type ValueKind,
} from './table';
import type { Warnings } from '../warnings';

const UNREADABLE_KEPT = 5;
const PREAMBLE_ROWS = 100;
/** A Map holds only so many, and a column of so many labels names no trajectories. */
const MOST_LABELS = 5_000_000;

/** Finds the table in a grid and reads every cell of it as a value. */
export function gridTable(grid: Grid, options: ReadOptions, warnings: Warnings): Table {
  const outline = findOutline(grid, options, warnings);
  const conventions = findConventions(outline, options, warnings);
  const readers = conventions.map(
    (convention, i) => new ColumnReader(convention, outline.kinds[i] ?? 'number'),
  );
  const lines: number[] = [];
  const breaks = new Set<number>();
  const misshapen = `the row does not have the table's ${outline.leastWidth} columns, so it is left out and the bursts break there.`;
  for (const row of bodyOf(outline)) {
    if (fits(row, outline)) {
      checkShape(lines.push(row.line), readers.length);
      for (let i = 0; i < readers.length; i++) readers[i].read(row.cells[i] ?? '');
      if (row.text?.includes('"') && row.cells.some((cell) => String(cell).includes('\n'))) {
        warnings.add('a quoted cell runs on over several lines.', row.line);
      }
    } else {
      warnings.add(misshapen, row.line, unitOf(grid));
      breaks.add(lines.length);
    }
  }
  const names = distinctNames(outline.names);
  const columns = readers.map((reader, i) => reader.finish(names[i], outline.names[i] !== ''));
  columns.forEach((column, i) => {
    if (!grid.units?.[i]) return;
    column.unit = grid.units[i];
    warnings.add(`Column ${quote(column.name)} is read in ${column.unit}.`);
  });
  columns.forEach((column, i) => placeClockInDays(column, columns[i - 1]));
  if (!grid.isLiteral) columns.forEach((column, i) => joinMilliseconds(column, columns[i - 1]));
  const known = new Map<Column, Float64Array>();
  return {
    columns,
    lines,
    unit: unitOf(grid),
    breaks,
    labels(column) {
      if (column.kind === 'number' && column.unreadable.size === 0) return column.values;
      const labels =
        known.get(column) ?? readLabels(outline, columns.indexOf(column), lines.length);
      known.set(column, labels);
      return labels;
    },
    cellsAt: (rows) => readCells(outline, rows),
    taken: {
      ...grid.taken,
      header: outline.headerLine ? String(outline.headerLine) : 'none',
      decimal: grid.delimiter && commonest(conventions.flatMap(({ decimal }) => decimal ?? [])),
      dateOrder: conventions.find(({ dateOrder }) => dateOrder)?.dateOrder,
    },
    sheets: grid.sheets,
    isLiteral: grid.isLiteral,
    above: outline.above,
    preamble: sampleOf(grid.rows(), PREAMBLE_ROWS).filter(({ line }) => line < outline.fullLine),
  };
}

function* bodyOf({ grid, firstLine }: Outline): Generator<Row> {
  for (const row of grid.rows()) if (row.line >= firstLine && !row.comment) yield row;
}

function fits({ cells }: Row, { grid, names, leastWidth }: Outline): boolean {
  if (!grid.delimiter || cells.length === names.length) return true;
  return cells.length >= leastWidth && filledWidth(cells) <= names.length;
}

class ColumnReader {
  private values = new Float64Array(64);
  private rows = 0;
  private numbers = 0;
  private texts = 0;
  private readonly unreadable = new Map<number, string>();

  constructor(
    private readonly convention: Convention,
    private readonly kind: ValueKind,
  ) {}

  read(cell: Cell): void {
    const isStored = typeof cell === 'number' && this.kind === 'number';
    const value = isStored ? cell : this.convention.parse(String(cell));
    if (!Number.isNaN(value)) this.numbers++;
    else if (!isMissing(String(cell)) && this.texts++ < UNREADABLE_KEPT) {
      this.unreadable.set(this.rows, String(cell));
    }
    if (this.rows === this.values.length) {
      const longer = new Float64Array(2 * this.rows);
      longer.set(this.values);
      this.values = longer;
    }
    this.values[this.rows++] = value;
  }

  finish(name: string, named: boolean): Column {
    const { numbers, texts, unreadable } = this;
    const kind = texts > numbers ? 'text' : numbers ? this.kind : 'empty';
    const values = this.values.subarray(0, this.rows);
    const { doubt, firstDay } = this.convention;
    return { name, named, kind, values, unreadable, doubt, firstDay };
  }
}

function readCells(outline: Outline, rows: number[]): string[][] {
  const wanted = new Set(rows);
  const found = new Map<number, string[]>();
  let next = 0;
  for (const row of bodyOf(outline)) {
    if (found.size === wanted.size) break;
    if (!fits(row, outline) || !wanted.has(next++)) continue;
    const cells = outline.names.map((_, i) => String(row.cells[i] ?? ''));
    found.set(next - 1, cells);
  }
  return rows.map((row) => found.get(row) ?? []);
}

function readLabels(outline: Outline, column: number, rows: number): Float64Array {
  const codes = new Map<string, number>();
  const labels = new Float64Array(rows);
  let next = 0;
  for (const row of bodyOf(outline)) {
    if (!fits(row, outline)) continue;
    const label = String(row.cells[column] ?? '')
      .normalize()
      .replaceAll('\u00a0', ' ');
    if (label && !codes.has(label) && codes.size < MOST_LABELS) codes.set(label, codes.size);
    labels[next++] = codes.get(label) ?? NaN;
  }
  return labels;
}
