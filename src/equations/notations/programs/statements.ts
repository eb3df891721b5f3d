import { closingOf, type Source, type Span } from '../../syntax/source';

/* What every language is read into. Its formulas are still text, and nothing is ever run. */

export interface Routine {
  kind: 'function';
  name: string;
  /** Each is a name, or name = default. */
  parameters: Span[];
  /** The variable whose last value is the result, where the language has no return. */
  output?: string;
  body: Statement[];
  line: Span;
}

export type Statement =
  | Routine
  | { kind: 'assign'; targets: Span[]; unpacks: boolean; value: Span }
  | { kind: 'return'; value: Span }
  | { kind: 'if'; condition: Span; yes: Statement[]; no: Statement[] }
  | { kind: 'for'; variable: string; first: Span; last: Span; body: Statement[] }
  /** Brings the named entries of lists into scope: all of them, or only `names`. */
  | { kind: 'with'; lists: Span[]; names?: string[]; body: Statement[] }
  /** A formula by itself, which is the result if a function ends with it. */
  | { kind: 'formula'; value: Span }
  /** One of our own lines, such as x(0) = 1 or x in [0, 1]. */
  | { kind: 'ours'; line: Span }
  /** A block that we cannot follow, such as a while loop. */
  | { kind: 'unread'; line: Span; body?: Statement[] };

/** Which argument of a solver, or parameter of a right-hand side, is what. The rest are constants. */
export type Role = 'function' | 'start' | 'time' | 'state' | 'rates' | 'constant' | 'other';

export interface Language {
  title: string;
  /** The index of a vector's first entry. */
  firstIndex: number;
  indexesWithParentheses?: boolean;
  /** Whether a right-hand side returns a list, of which the rates are the first entry. */
  wrapsResult?: boolean;
  /** The roles of each solver's arguments, and of its right-hand side's parameters. */
  solvers: { name: RegExp; takes: Role[]; gives(count: number): Role[] }[];
  parse(source: Source): Statement[];
  /** The rows between square brackets, if they are not simply parted by commas. */
  rowsOf?(inside: Span): Span[][];
  /** Whether these square brackets join the vectors in them, and do not nest them. */
  concatenates?(inside: Span): boolean;
}

const OURS = /^[^=(]*'[^=]*=|^[^=]*\/ *dt *=|^[^=]+ in *\[[^=]*$|^init +(?![ =])/;
const ASSIGNMENT = /(?<![<>=!~])[-+*/]?=(?!=)/;

/** What stands between the bracket at `open` and its partner. */
export function insideOf(span: Span, open = span.text.search(/[([{]/)): Span {
  return span.slice(open + 1, closingOf(span.text, open));
}

export function listOf(inside: Span): Span[] {
  return inside.split(/,/).filter(({ text }) => text);
}

/** Whether one pair of brackets holds all of it. */
export function isEnclosed({ text }: Span, brackets = /^[([]/): boolean {
  return brackets.test(text) && closingOf(text, 0) === text.length - 1;
}

/** A line that opens no block. `isStart` tells our x(0) = 1 from whatever the language writes alike. */
export function simpleStatement(line: Span, isStart = /^[^=(]+\([-\d. ]+\) *=/): Statement {
  if (OURS.test(line.text) || isStart.test(line.text)) return { kind: 'ours', line };
  if (/^return\b/.test(line.text)) return { kind: 'return', value: line.slice('return'.length) };
  const [left, ...others] = line.split(ASSIGNMENT);
  if (others.length === 0) return { kind: 'formula', value: line };
  if (others.length > 1)
    return {
      kind: 'assign',
      targets: [left, ...others.slice(0, -1)],
      unpacks: false,
      value: others.at(-1)!,
    };
  const [, sign] = /^ *([-+*/])=/.exec(line.text.slice(left.text.length)) ?? [];
  const value = sign ? left.join(sign, bracketed(others[0])) : others[0];
  const isList = isEnclosed(left);
  const targets = listOf(isList ? insideOf(left) : left);
  return { kind: 'assign', targets, unpacks: isList || left.split(/,/).length > 1, value };
}

export function bracketed(span: Span, before = '(', after = ')'): Span {
  return span
    .slice(0, 0)
    .as(before)
    .join('', span)
    .join('', span.slice(span.text.length).as(after));
}

/** Blanks the texts in quotes, whose brackets and signs mean nothing. A quoted name may be a key, and stays. */
export function withoutStrings(span: Span): Span {
  const string = /(?:(?<![\w)\]'.])|(?<=\b[rf]))((?:'[^'\n]*')+|"[^"\n]*")/g;
  return span.rewrite([
    string,
    (text) => (/^.[\w.]+.$/.test(text) ? `"${text.slice(1, -1)}"` : '""'),
  ]);
}

/** The statements of a text: its lines and what semicolons part, outside all brackets. */
export function linesOf(text: Span): Span[] {
  return text.split(/[\n;]/).filter((line) => line.text);
}
