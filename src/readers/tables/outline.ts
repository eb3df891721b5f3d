import { InputError, quote } from '../../numerics/input-error';
import { message, setting } from '../../numerics/message';
import { commonest, filledWidth, isText, isUnreadCycle, kindOf, sampleOf } from './cells';
import { commentHeader, givenHeader, type Kinds, plainHeader, tidy } from './header';
import { runsByName } from './layouts/run-names';
import { checkShape } from '../limits';
import { isTimeName } from './names';
import { OptionError, type ReadOptions } from '../options';
import { SPACES } from '../formats/text/split-rows';
import type { Grid, Row, ValueKind } from './table';
import type { Warnings } from '../warnings';

/** Where the table stands in a file, and what its columns are called. */
export interface Outline {
  grid: Grid;
  /** One for each column; empty where the file gives none. */
  names: string[];
  kinds: Kinds;
  headerLine?: number;
  firstLine: number;
  /** The line of the first row with no fault. */
  fullLine: number;
  above?: Row;
  /** A row with fewer cells has lost one, and nobody can tell which. */
  leastWidth: number;
  /** The first rows of data. */
  sample: Row[];
}

const SAMPLE_ROWS = 600;

export function findOutline(grid: Grid, options: ReadOptions, warnings: Warnings): Outline {
  const given = headerRow(grid, options);
  const head = headOf(grid, given?.line);
  const reading = { grid, options, given };
  const outline = outlineOf(head, (rows) => rows.slice(-100), reading);
  const runs = options.layout !== 'plain' && grid.delimiter !== SPACES && runsByName(outline.names);
  // Runs side by side end at different rows, so only the first rows show them all.
  const whole = runs ? outlineOf(head, (rows) => rows.slice(0, 20), reading) : outline;
  for (const line of whole.unread) {
    warnings.add('this stands above the table and is not read.', line, unitOf(grid));
  }
  const firstRunWidth = runs ? Math.max(...runs.groups[0].values()) + 1 : Infinity;
  return { ...whole, leastWidth: Math.min(whole.leastWidth, firstRunWidth) };
}

/** `pick` chooses the rows of numbers that show what the columns hold. */
function outlineOf(
  head: Row[],
  pick: (rows: Row[]) => Row[],
  { grid, options, given }: { grid: Grid; options: ReadOptions; given?: Row },
): Outline & { unread: number[] } {
  const rows = head.filter((row) => !row.comment);
  const { isLiteral } = grid;
  const typical = pick(rows.filter((row) => row.cells.some(kindOf) && !isUnreadCycle(row)));
  const width = commonest(typical.map((row) => row.cells.length)) ?? 0;
  checkShape(1, width);
  const leastWidth = commonest(typical.map((row) => filledWidth(row.cells))) ?? 0;
  const kinds = Array.from({ length: width }, (_, i) => columnKind(typical, i));
  // "Points:,1000" is a setting, where the rows of data leave the first column empty.
  const isIndented = typical.filter(({ cells }) => cells[0] === '').length > typical.length / 2;
  const isSetting = ({ cells }: Row) => !isLiteral && isIndented && String(cells[0]).endsWith(':');
  const lead = isLiteral ? kinds.findIndex(Boolean) : leadingColumn(typical, kinds);
  const isData = (row: Row) => looksLikeData(row, kinds, lead, leastWidth) && !isSetting(row);
  const isFull = (row: Row) => isData(row) && filledWidth(row.cells) >= leastWidth;
  // A full row is the surest start, since "Rate,100," above the header looks like a row with a hole.
  const first = isLiteral ? rows.find(isFull) : firstRow(rows, kinds, isFull);
  if (!first) {
    throw new InputError(
      `The file holds ${head.length ? 'no rows of numbers' : 'no data'}. It needs one row for each time, with a column for the time and one for each state.`,
    );
  }
  const above = head.filter((row) => row.line < first.line);
  const titles = above.filter((row) => !row.comment);
  const wordy = titles.filter((row) => (isFull(row) || !isData(row)) && !isSetting(row));
  const body = { kinds, least: leastWidth, isSpaced: grid.delimiter === SPACES, isLiteral };
  const header = options.header
    ? given && givenHeader(given, body)
    : (plainHeader(wordy, body, first) ?? commentHeader(above, body));
  if (grid.delimiter === ',') refuseSplitDecimals(titles.at(-1), first, typical);

  // Numbers between the header and the first good row are bad rows, and are reported as such.
  const withNumbers = titles.filter(
    (row) => row !== header?.row && row !== header?.units && row.cells.some(kindOf),
  );
  const early = withNumbers.find((row) => (header ? row.line > header.row.line : isData(row)));
  const firstLine = (early ?? first).line;
  const unread = (header ? withNumbers : titles).map(({ line }) => line);
  const count = Math.max(width, filledWidth(header?.names ?? []));
  checkShape(1, count);
  const names = Array.from({ length: count }, (_, i) => tidy(header?.names[i] ?? ''));
  // A spreadsheet that saves a commented header keeps the mark inside the first cell.
  names[0] = names[0].replace(/^# /, '');
  return {
    ...{ grid, names, kinds, headerLine: header?.row.line, firstLine, leastWidth },
    fullLine: first.line,
    above: above.findLast(({ line }) => line < firstLine),
    sample: rows.filter(({ line }) => line >= firstLine),
    unread: unread.filter((line) => line < firstLine),
  };
}

function headerRow(grid: Grid, { header }: ReadOptions): Row | undefined {
  if (!header || header === 'none') return undefined;
  for (const row of grid.rows()) if (row.line === Number(header)) return row;
  throw new OptionError(
    'header',
    message`${setting('header')} is none, or the number of a ${unitOf(grid)} that is not empty, not ${quote(header)}.`,
  );
}

export function unitOf(grid: Grid): 'line' | 'row' {
  return grid.delimiter ? 'line' : 'row';
}

/** The first rows below a line, however many comments come before them. */
function headOf(grid: Grid, below = 0): Row[] {
  let comments: Row[] = [];
  function* fromFirstRow() {
    let started = false;
    for (const row of grid.rows()) {
      if (row.line <= below) continue;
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

/** The first column of values. One with a single value is a setting beside the table. */
function leadingColumn(rows: Row[], kinds: Kinds): number {
  const hasMore = (i: number) => rows.filter(({ cells }) => kindOf(cells[i] ?? '')).length > 1;
  const lead = kinds.findIndex((kind, i) => kind && hasMore(i));
  return lead < 0 ? kinds.findIndex(Boolean) : lead;
}

/** Settings such as "1,0.5,Scale" may pass for a row with a bad cell, but stand above the names. */
function firstRow(rows: Row[], kinds: Kinds, isFull: (row: Row) => boolean): Row | undefined {
  const clean = rows.findIndex(
    (row) => isFull(row) && !row.cells.some((cell, i) => kinds[i] && isText(cell)),
  );
  const isNames = ({ cells }: Row) =>
    !cells.some(kindOf) && cells.some((cell) => isTimeName(String(cell)));
  return clean > 0 && isNames(rows[clean - 1]) ? rows[clean] : rows.find(isFull);
}

function looksLikeData({ cells }: Row, kinds: Kinds, lead: number, leastWidth: number): boolean {
  if (lead < 0 || cells.length < leastWidth || kindOf(cells[lead] ?? '') !== kinds[lead]) {
    return false;
  }
  const measured = cells.filter((_, i) => kinds[i]);
  return measured.filter(isText).length <= measured.length / 2;
}

/** "t,x" over "0,5,1,25" is decimal commas in a comma-separated file, which has no one reading. */
function refuseSplitDecimals(title: Row | undefined, first: Row, rows: Row[]): void {
  if (!title || title.cells.length < 2 || title.cells.length >= filledWidth(first.cells)) return;
  if (title.cells.some(kindOf) || !title.cells.some((cell) => isTimeName(String(cell)))) return;
  if (!rows.every((row) => row.cells.every((cell) => /^[+-]?\d*$/.test(String(cell))))) return;
  throw new InputError(
    `Line ${title.line} names ${title.cells.length} columns, but line ${first.line} has ${first.cells.length}: ${quote(first.text ?? '')}. If commas are also the decimal mark, save the file with semicolons.`,
  );
}
