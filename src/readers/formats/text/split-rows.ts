import { checkShape } from '../../limits';
import type { Row } from '../../tables/table';

/** As a delimiter, a space stands for any run of spaces and tabs. */
export const SPACES = ' ';

/** A spreadsheet's error values start with # too. */
const COMMENT_MARK = /^\s*(?:#(?!N\/A|DIV\/0!|VALUE!|REF!|NUM!|NULL!|NAME\?)[#!]*|%+|\/\/|!|```.*)/;
const TRAILING_COMMENT = /^\s#\s[^,;\t"]*$/;
/** OpenFOAM writes a vector's components in brackets. */
const VECTOR = /\(([-+.\deE]{1,30}(?: [-+.\deE]{1,30}){2,8})\)/g;
const LONGEST_QUOTE = 2000;

/** Splits text whose lines end in \n, leaving out the empty rows. */
export function* splitRows(text: string, delimiter: string): Generator<Row> {
  for (let start = 0, line = 1; start < text.length; line++) {
    let end = endOfLine(text, start);
    const whole = text.slice(start, end);
    const mark = COMMENT_MARK.exec(whole)?.[0];
    const typed = mark ? whole.slice(mark.length) : withoutTrailingComment(whole);
    const row: Row = { line, cells: [], text: typed, comment: mark !== undefined };
    if (!typed.includes('"')) row.cells = splitPlain(typed, delimiter);
    else if (mark || typed !== whole) row.cells = splitQuoted(typed, 0, delimiter).cells;
    else {
      const firstEnd = end;
      ({ cells: row.cells, end } = splitQuoted(text, start, delimiter));
      for (let at = firstEnd; at < end; at = endOfLine(text, at + 1)) line++;
    }
    if (row.cells.some((cell) => cell !== '')) yield row;
    start = end + 1;
  }
}

function endOfLine(text: string, start: number): number {
  const end = text.indexOf('\n', start);
  return end < 0 ? text.length : end;
}

function withoutTrailingComment(line: string): string {
  const at = line.lastIndexOf('#') - 1;
  if (at <= 0 || !TRAILING_COMMENT.test(line.slice(at))) return line;
  // After a word it is more likely part of a name, as in "# of cells".
  return /\d/.test(line.slice(0, at).trimEnd().slice(-1)) ? line.slice(0, at) : line;
}

/** A line of millions of cells is refused before it is held as cells. */
const MOST_CELLS = 100_000;

function splitPlain(line: string, delimiter: string): string[] {
  const cells =
    delimiter === SPACES
      ? line
          .replace(VECTOR, ' $1 ')
          .trim()
          .split(/[ \t]+/, MOST_CELLS)
      : line.split(delimiter, MOST_CELLS);
  for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
  return cells;
}

/** Reads one row, which runs on over a line end inside quotes. */
function splitQuoted(text: string, start: number, delimiter: string) {
  const isBreak = (at: number) =>
    at >= text.length ||
    text[at] === '\n' ||
    text[at] === delimiter ||
    (delimiter === SPACES && text[at] === '\t');
  const skipSpaces = (at: number) => {
    while (text[at] === ' ' || (text[at] === '\t' && delimiter !== '\t')) at++;
    return at;
  };
  const cells: string[] = [];
  for (let at = start; ; at++) {
    at = skipSpaces(at);
    const close = text[at] === '"' ? closingQuote(text, at) : -1;
    const after = delimiter === SPACES ? close + 1 : skipSpaces(close + 1);
    if (close >= 0 && isBreak(after)) {
      const quoted = text.slice(at + 1, close);
      cells.push(quoted.replaceAll('""', '"').trim());
      at = after;
    } else {
      const first = at;
      while (!isBreak(at)) at++;
      if (at > first || delimiter !== SPACES) cells.push(text.slice(first, at).trim());
    }
    if (at >= text.length || text[at] === '\n') return { cells, end: at };
    if (cells.length === MOST_CELLS) checkShape(1, cells.length);
  }
}

/** Looks only so far, so that a stray quote cannot swallow the file. */
function closingQuote(text: string, open: number): number {
  const limit = Math.min(text.length, open + LONGEST_QUOTE);
  for (let at = open + 1; at < limit; at++) {
    if (text[at] === '"' && text[++at] !== '"') return at - 1;
  }
  return -1;
}
