import { InputError, quote } from '../../numerics/input-error';
import { commonest, filledWidth, isText, kindOf, sampleOf } from './cells';
import { checkShape } from './limits';
import { isTimeName, isUnit } from './names';
import { SPACES } from './split-rows';
import type { Grid, Row, ValueKind } from './table';
import type { Warnings } from './warnings';

/** Where the table stands in a file, and what its columns are called. */
export interface Layout {
  /** One for each column; empty where the file gives none. */
  names: string[];
  kinds: Kinds;
  firstLine: number;
  /** A row with fewer cells has lost one, and nobody can tell which. */
  leastWidth: number;
  /** The first rows of data. */
  sample: Row[];
}

type Kinds = (ValueKind | undefined)[];
interface Header {
  row: Row;
  names: string[];
}

const SAMPLE_ROWS = 600;
const LONGEST_NAME = 200;

export function findLayout(grid: Grid, warnings: Warnings): Layout {
  const head = headOf(grid);
  const rows = head.filter((row) => !row.comment);
  const typical = rows.slice(-100).filter((row) => row.cells.some(kindOf));
  const width = commonest(typical.map((row) => row.cells.length)) ?? 0;
  checkShape(1, width);
  const leastWidth = commonest(typical.map((row) => filledWidth(row.cells))) ?? 0;
  const kinds = Array.from({ length: width }, (_, i) => columnKind(typical, i));
  const first = rows.find((row) => startsData(row, kinds, grid.delimiter ? leastWidth : 1));
  if (!first) {
    throw new InputError(
      `The file holds ${head.length ? 'no rows of numbers' : 'no data'}. It needs one row for each time, with a column for the time and one for each state.`,
    );
  }
  const above = head.filter((row) => row.line < first.line);
  const titles = above.filter((row) => !row.comment);
  const header =
    plainHeader(titles, kinds, leastWidth, grid) ?? commentHeader(above, kinds, leastWidth);
  if (grid.delimiter === ',') refuseSplitDecimals(titles.at(-1), first, typical);

  // Numbers between the header and the first good row are bad rows, and are reported as such.
  const withNumbers = titles.filter((row) => row !== header?.row && row.cells.some(kindOf));
  const early = header && withNumbers.find((row) => row.line > header.row.line);
  const firstLine = (early ?? first).line;
  for (const { line } of withNumbers.filter((row) => row.line < firstLine)) {
    warnings.add('this stands above the table and is not read.', line, unitOf(grid));
  }
  const count = Math.max(width, filledWidth(header?.names ?? []));
  checkShape(1, count);
  const names = Array.from({ length: count }, (_, i) => tidy(header?.names[i] ?? ''));
  return { names, kinds, firstLine, leastWidth, sample: rows.filter((r) => r.line >= firstLine) };
}

export function unitOf(grid: Grid): 'line' | 'row' {
  return grid.delimiter ? 'line' : 'row';
}

/** The first rows, however many comments come before them. */
function headOf(grid: Grid): Row[] {
  let comments: Row[] = [];
  function* fromFirstRow() {
    let started = false;
    for (const row of grid.rows()) {
      started ||= !row.comment;
      if (started) yield row;
      else comments = [...comments.slice(-10), row];
    }
  }
  const rows = sampleOf(fromFirstRow(), SAMPLE_ROWS);
  return [...comments, ...rows];
}

function columnKind(rows: Row[], column: number): ValueKind | undefined {
  const cells = rows.map((row) => row.cells[column] ?? '');
  const kinds = cells.map(kindOf).filter((kind) => kind !== undefined);
  return kinds.length >= cells.filter(isText).length ? commonest(kinds) : undefined;
}

function startsData({ cells }: Row, kinds: Kinds, leastWidth: number): boolean {
  const lead = kinds.findIndex((kind) => kind !== undefined);
  if (lead < 0 || cells.length < leastWidth || kindOf(cells[lead] ?? '') !== kinds[lead]) {
    return false;
  }
  const measured = cells.filter((_, i) => kinds[i]);
  return measured.filter(isText).length <= measured.length / 2;
}

function plainHeader(titles: Row[], kinds: Kinds, least: number, grid: Grid): Header | undefined {
  const fitting = titles.slice(-10).flatMap((row) => {
    const splits = grid.delimiter === SPACES ? splitsOf(row) : [row.cells.map(String)];
    const names = fitNames(splits, kinds, least, grid.delimiter === SPACES);
    return names ? [{ row, names }] : [];
  });
  const wordy = fitting.filter(({ names }) => !names.some(kindOf));
  // Failing words, columns may be called 1, 2, 3, as in "time,1,2,3".
  const headers = wordy.length ? wordy : fitting.filter(({ names }) => isNumbered(names));
  const last = fitting.at(-1);
  if (last && isTimeName(last.names[0]) && isNumbered(last.names)) return last;
  while (headers.length > 1 && isUnitsRow(headers.at(-1)!, headers.at(-2)!)) headers.pop();
  return headers.at(-1);
}

function isNumbered(names: string[]): boolean {
  return !kindOf(names[0]) && names.slice(1).every((name) => isText(name) || /^\d*$/.test(name));
}

function isUnitsRow({ names }: Header, above: Header): boolean {
  const filled = names.filter(Boolean);
  if (above.names.filter(Boolean).length < filled.length) return false;
  if (above.names.some(isTimeName) && !names.some(isTimeName)) return true;
  return filled.filter(isUnit).length > filled.length / 2;
}

/** The ways to cut a line into names, which may hold spaces or have units after them. */
function splitsOf({ cells, text = '' }: Row): string[][] {
  const line = text.slice(0, 20_000).replace(/^\s*(?:columns?|fields?)\s*:/i, '');
  const cut = (pattern: RegExp) => line.split(pattern).map(tidy).filter(Boolean);
  const ownFirst = line === text && /[,;"]/.test(text);
  const words = line.match(/[^\s,;]+(?:\s[([][^)\]]{0,40}[)\]])?/g) ?? [];
  return [cut(/\t|\s\s/), words, cut(/[,;]/)].toSpliced(ownFirst ? 0 : 3, 0, cells.map(String));
}

function fitNames(splits: string[][], kinds: Kinds, least: number, exact: boolean) {
  const isFull = (names: string[]) => names.filter(Boolean).length > Math.min(least - 1, least / 2);
  const fits = (names: string[]) =>
    exact ? filledWidth(names) === least : names.length >= least || !kinds[names.length];
  const whole = splits.find((names) => fits(names) && (isFull(names) || isIndexed(names)));
  if (whole) return whole;
  // One name short: a date and its clock time share a name, or R left its row names without.
  const short = splits.find((names) => names.length === least - 1 && names.length > 1);
  const clock = kinds.findIndex((kind, i) => kind === 'clock' && kinds[i - 1] === 'date');
  if (short && clock > 0) return short.toSpliced(clock, 0, '');
  if (short?.some(isTimeName) && !isTimeName(short[0])) return ['', ...short];
  return splits.find((names) => !exact && isFull(names) && names.length === least - 1);
}

const isIndexed = (names: string[]) => names.length === 2 && names[0] === '';

function commentHeader(above: Row[], kinds: Kinds, least: number): Header | undefined {
  const comments = above.filter((row) => row.comment && /\p{L}/u.test(row.text ?? '')).slice(-3);
  const candidates = comments.flatMap((row) =>
    splitsOf(row)
      .filter((names) => !names.some((name) => kindOf(name) || PROSE.test(name)))
      .map((names) => ({ row, names })),
  );
  const whole = candidates.filter(({ names }) => filledWidth(names) === least);
  const headers = whole.filter(({ row }, i) => row !== whole[i - 1]?.row);
  while (headers.length > 1 && isUnitsRow(headers.at(-1)!, headers.at(-2)!)) headers.pop();
  if (headers.length) return headers.at(-1);
  // The names of the states alone, after a time and perhaps a trial that have none.
  const partial = candidates.findLast(
    ({ row, names }) =>
      row === above.at(-1) &&
      [1, 2].includes(least - names.length) &&
      names.every((name, i) => !/\s\p{L}/u.test(name) && kinds[least - names.length + i]) &&
      !names.some(isTimeName),
  );
  const unnamed = Array<string>(least - (partial?.names.length ?? least)).fill('');
  return partial && { row: partial.row, names: [...unnamed, ...partial.names] };
}

const PROSE = /[:=]|^(?:the|of|from|by|on|at|and|with|for|data|measurements?)$/i;

/** "t,x" over "0,5,1,25" is decimal commas in a comma-separated file, which has no one reading. */
function refuseSplitDecimals(title: Row | undefined, first: Row, rows: Row[]): void {
  if (!title || title.cells.length < 2 || title.cells.length >= filledWidth(first.cells)) return;
  if (title.cells.some(kindOf) || !title.cells.some((cell) => isTimeName(String(cell)))) return;
  if (!rows.every((row) => row.cells.every((cell) => /^[+-]?\d*$/.test(String(cell))))) return;
  throw new InputError(
    `Line ${title.line} names ${title.cells.length} columns, but line ${first.line} has ${first.cells.length}: ${quote(first.text ?? '')}. If commas are also the decimal mark, save the file with semicolons.`,
  );
}

function tidy(name: string): string {
  return name.slice(0, LONGEST_NAME).replace(/^#\s/, '').replace(/\s+/g, ' ').trim();
}
