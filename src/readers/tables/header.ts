import { filledWidth, isText, kindOf } from './cells';
import { runsByName } from './layouts/run-names';
import { isTimeName, isUnit } from './names';
import type { Row, ValueKind } from './table';

/** What each column of the data holds; undefined for text. */
export type Kinds = (ValueKind | undefined)[];

/** What the rows of data show, which a header must fit. */
export interface Body {
  kinds: Kinds;
  /** How many cells a row fills. */
  least: number;
  isSpaced: boolean;
  isLiteral?: boolean;
}

interface Header {
  row: Row;
  names: string[];
  /** The row of units below it, which may hold numbers too. */
  units?: Row;
}

const LONGEST_NAME = 200;
const SPELLED_UNIT = /^(?:volt(?:age)?|amp(?:ere)?|watt|value|unknown)s?$/i;

/** The last row above the data that has a name for most columns and is not their units. */
export function plainHeader(titles: Row[], body: Body, first: Row): Header | undefined {
  const { least, isSpaced, isLiteral } = body;
  // R numbers its rows in quotes, in a column that the header leaves out.
  const hasRowNames = first.text?.startsWith('"1"');
  const fitting = titles.slice(-10).flatMap((row) => {
    const splits = isSpaced ? splitsOf(row) : [row.cells.map(String)];
    if (hasRowNames && row.cells.length === least - 1) {
      return [{ row, names: ['', ...row.cells.map(String)] }];
    }
    const names = fitNames(splits, body);
    return names ? [{ row, names }] : [];
  });
  const channels = !isLiteral && channelsAbove(fitting, first);
  if (channels) return channels;
  const rows = isLiteral ? fitting : withoutAsides(fitting);
  // A block beside the series may put numbers on the header's row.
  const wordy = rows.filter(({ names }) => !names.slice(0, least).some(kindOf));
  // Failing words, columns may be called 1, 2, 3, as in "time,1,2,3".
  const headers = wordy.length ? wordy : rows.filter(({ names }) => isNumbered(names));
  const last = rows.at(-1);
  if (last && isTimeName(last.names[0]) && isNumbered(last.names)) return last;
  return lastBeforeUnits(headers);
}

/** An oscilloscope names its channels above a row such as "Second,Volt,Volt", which names none. */
function channelsAbove(fitting: Header[], first: Row): Header | undefined {
  const [above, below] = fitting.slice(-2);
  if (!below) return undefined;
  const worded = [...below.names.keys()].filter(
    (i) => isText(below.names[i]) && !isText(first.cells[i] ?? ''),
  );
  const [axis = worded[0], ...strays] = worded.filter((i) => !SPELLED_UNIT.test(below.names[i]));
  const channels = worded.filter((i) => i !== axis);
  if (channels.length === 0 || strays.length > 0) return undefined;
  const areAlike = (names: string[]) =>
    new Set(channels.map((i) => names[i])).size < channels.length;
  const isNamed =
    !areAlike(above.names) && channels.every((i) => !/^$|[:=]|\d\.\d/.test(above.names[i] ?? ''));
  // Where the lower row would do as a header, only the scope's own layout outranks it.
  const isTimed = isTimeName(below.names[axis]);
  const isUsual =
    below.row.line === above.row.line + 1 && (axis === 0 || below.names[axis] === 'Sequence');
  if (!isNamed || (!areAlike(below.names) && (isTimed || !isUsual))) return undefined;
  const names = above.names.map((name, i) => {
    if (i === axis) return isTimed && !isTimeName(name) ? below.names[axis] : name;
    return channels.includes(i) && kindOf(name) ? `CH${name}` : name;
  });
  return { row: above.row, names, units: below.row };
}

/** The names on a row that the user chose, whatever they look like. */
export function givenHeader(row: Row, body: Body): Header {
  const cells = row.cells.map(String);
  const splits = body.isSpaced || row.comment ? splitsOf(row) : [cells];
  return { row, names: fitNames(splits, body) ?? cells };
}

function isNumbered(names: string[]): boolean {
  return !kindOf(names[0]) && names.slice(1).every((name) => isText(name) || /^\d*$/.test(name));
}

/** Leaves out settings such as "Time interval:", and rows below the names that cannot tell columns apart. */
function withoutAsides(headers: Header[]): Header[] {
  const distinct = (names: string[]) => new Set(names.filter(Boolean)).size;
  const isAsideOf = (above: Header, { row, names }: Header) =>
    [1, 2].includes(row.line - above.row.line) &&
    above.names.some(isTimeName) &&
    distinct(above.names) === filledWidth(names) &&
    distinct(names) <= filledWidth(names) - 2 &&
    (runsByName(names)?.isOpen ?? true);
  const kept = headers.filter((header) => !headers.some((above) => isAsideOf(above, header)));
  return kept.filter(
    (header) => header === kept.at(-1) || !header.names.some((name) => name.endsWith(':')),
  );
}

function lastBeforeUnits(headers: Header[]): Header | undefined {
  return headers.findLast((header, i) => i === 0 || !isUnitsRow(header, headers[i - 1]));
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

function fitNames(splits: string[][], { kinds, least, isSpaced: exact }: Body) {
  const isFull = (names: string[]) => names.filter(Boolean).length > Math.min(least - 1, least / 2);
  const fits = (names: string[]) =>
    exact ? filledWidth(names) === least : names.length >= least || !kinds[names.length];
  const whole = splits.find((names) => fits(names) && (isFull(names) || isIndexed(names)));
  if (whole) return whole;
  // One name short: a date and its clock time share a name, or an index has none.
  const short = splits.find((names) => names.length === least - 1 && names.length > 1);
  const clock = kinds.findIndex((kind, i) => kind === 'clock' && kinds[i - 1] === 'date');
  if (short && clock > 0) return short.toSpliced(clock, 0, '');
  if (short?.some(isTimeName) && !isTimeName(short[0])) return ['', ...short];
  return splits.find((names) => !exact && isFull(names) && names.length === least - 1);
}

const isIndexed = (names: string[]) => names.length === 2 && names[0] === '';

/** A comment just above the data that names the columns, or the last of them. */
export function commentHeader(above: Row[], { kinds, least, isLiteral }: Body): Header | undefined {
  // In "#,Date,…" the mark names the first column, so the line is no prose.
  const isProse = (name: string, { cells }: Row) =>
    PROSE.test(name) && (isLiteral || cells[0] !== '');
  const comments = above.filter((row) => row.comment && /\p{L}/u.test(row.text ?? '')).slice(-3);
  const candidates = comments.flatMap((row) =>
    splitsOf(row)
      .filter((names) => !names.some((name) => kindOf(name) || isProse(name, row)))
      .map((names) => ({ row, names })),
  );
  const whole = candidates.filter(({ names }) =>
    [least, kinds.length].includes(filledWidth(names)),
  );
  const headers = whole.filter(({ row }, i) => row !== whole[i - 1]?.row);
  if (headers.length) return lastBeforeUnits(headers);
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

export function tidy(name: string): string {
  return name.slice(0, LONGEST_NAME).replace(/\s+/g, ' ').trim();
}
