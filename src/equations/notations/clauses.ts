import { MAX_STATES } from '../limits';
import { quote } from '../../numerics/input-error';
import { NAME, pattern, wordsIn } from '../syntax/names';
import { openBrackets, type Rewrite, type Source, Span } from '../syntax/source';
import { fromLatex, unwrapped } from './latex';
import { inPlainNotation, withPrimes } from './plain';
import { unpacked } from './unpacking';
import { DONE, expandArrays, readList, refuseUnsupported, SKIPPED } from './xppaut';

/** `left = right`, whatever notation it came in. */
export interface Clause {
  left: Span;
  right: Span;
}

/** Another tool's way to write a model. */
export interface Notation {
  title: string;
  /** Matches only texts in this notation. */
  signs: RegExp;
  /** Our statements, one for each span. */
  read(source: Source): Span[];
}

/** How much of a text is XPPAUT's. People also write `init` by hand, among lines of any kind. */
export type Dialect = 'plain' | 'init' | 'xppaut';

export interface Clauses {
  equalities: Clause[];
  /** A name, and what follows its `in [`. */
  ranges: Clause[];
  dialect: Dialect;
  /** The lines that only concern XPPAUT itself. */
  skipped: string[];
  /** Whether they are a PDE's, with its derivatives as partials.ts leaves them. */
  isSpatial?: boolean;
  /** What holds at the ends of a PDE's interval. */
  conditions?: Clause[];
  /** Whether they are a map's, with x' for the next value of x. */
  isMap?: boolean;
  /** Whether they are another tool's, where every product has its * or its space. */
  isCode?: boolean;
}

/** A semicolon ends a line, but not one of XPPAUT's options, nor a comment. */
const LINE = /[@"%].*|(?:aux|only|set) +(?!in\b)\w[^\n;]*|(?=[^\n; ])(?:\\.|[^\n;%])*(?:%.*)?/gi;
/** The % of `t % 2` or `5%` begins no comment. */
const NO_COMMENT = /\d%$|% *([\d.]+ *($|[-+*)<>=])|\(2 *\*)/;
const EQUALS = /(?<![<>=!]):?=(?!=)/;
const RANGE = pattern()`^(${NAME}'*)(?: +in| *∈) *\[`;
const LABEL = pattern()`^${NAME} *\( *${NAME}(?: *, *${NAME})* *\)$`;
const HEAD = pattern()`^${NAME}(?: *\([^()]*\))?$`;
const CONNECTIVE = pattern()`^(?:where|with|and|let) +(?!in\b)(?=${NAME})`;

export function rewritten(clauses: Clause[], ...rewrites: Rewrite[]): Clause[] {
  return clauses.map(({ left, right }) => ({
    left: left.rewrite(...rewrites),
    right: right.rewrite(...rewrites),
  }));
}

export const sidesOf = (clauses: Clause[]): Span[] =>
  clauses.flatMap(({ left, right }) => [left, right]);
export const wordsOf = (spans: Span[]): string[] => spans.flatMap(({ text }) => wordsIn(text));

function withoutComment(line: Span): Span {
  const at = line.text.indexOf('%');
  const isCode = at <= 0 || NO_COMMENT.test(line.text) || openBrackets(line.text.slice(0, at)) > 0;
  return isCode && !/, *%/.test(line.text) ? line : line.slice(0, at || undefined);
}

/** The lines up to `done`. */
function readLines(source: Source, into: Clauses): Span[] {
  const plain = unwrapped(source.plain);
  const lines: Span[] = [];
  for (const { 0: text, index } of plain.text.matchAll(LINE)) {
    // Many patterns allow spaces, and would try a long run of them in every way.
    const typed = plain.slice(index, index + text.length).rewrite([/ {20,}/g, ' ']);
    const line = withoutComment(typed);
    const isDone = DONE.test(line.text);
    if (!isDone && !SKIPPED.test(line.text)) {
      lines.push(line);
      continue;
    }
    into.dialect = 'xppaut';
    if (isDone) break;
    into.skipped.push(line.text);
  }
  return lines;
}

/** A line with no = goes on from one that is unfinished, or if it begins with an operator. */
function joinUnfinished(lines: Span[]): Span[] {
  const groups: Span[][] = [];
  let open = 0;
  for (const line of lines) {
    const last = groups.at(-1);
    const goesOn =
      last &&
      !EQUALS.test(line.text) &&
      !RANGE.test(line.text) &&
      (open > 0 || /[-+*/=]$/.test(last.at(-1)!.text) || /^[-+*/]/.test(line.text));
    open = openBrackets(line.text) + (goesOn ? open : 0);
    if (goesOn) last.push(line);
    else groups.push([line]);
  }
  return groups.map((group) => Span.joined(group, ' '));
}

/** Commas part statements only where each part is one, so that 1,5 is not read as 1. */
function statementsOf(line: Span): Span[] {
  const parts = line
    .rewrite([/(?<=[^\d.])\.$|\.(?<=\.\d+\.)$/g, ' '])
    .split(/,| (?:and|where|with) (?= *[^ =<>]+ *=[^=])/)
    .filter(({ text }) => text)
    .map((part) => part.slice(CONNECTIVE.exec(part.text)?.[0].length ?? 0));
  return parts.every(({ text }) => EQUALS.test(text) || RANGE.test(text)) ? parts : [line];
}

/** In x' = r*x = f(x), the last side only names the formula. */
function withFormulaLast(sides: Span[]): Span[] {
  if (sides.length !== 3) return sides;
  const [first, formula, last] = sides;
  const isFormula = !HEAD.test(formula.text) && !withPrimes(formula).text.includes("'");
  return isFormula && LABEL.test(last.text) ? [first, last, formula] : sides;
}

function addStatement(source: Source, statement: Span, into: Clauses): void {
  const { text, at } = statement;
  const range = RANGE.exec(text);
  if (range) {
    into.ranges.push({ left: statement.as(range[1]), right: statement.slice(range[0].length) });
    return;
  }
  const sides = withFormulaLast(inPlainNotation(statement).split(EQUALS));
  const right = sides.pop()!;
  if (sides.length > MAX_STATES)
    throw source.error(at, 'This line has too many = signs. Put each equation on its own line.');
  for (const left of sides) into.equalities.push({ left: withPrimes(left), right });
  if (sides.length > 0) return;
  if (into.dialect === 'xppaut' && /^[a-z]\w* +[a-z]/i.test(text) && !text.includes("'")) {
    source.guesses.add(`${quote(text)} is skipped, as XPPAUT skips it.`);
    return;
  }
  if (openBrackets(text) > 0) throw source.error(statement.end, 'A closing bracket is missing.');
  throw source.error(
    at,
    `${quote(text)} is not an equation (x' = -x), a constant (a = 1), a start (x(0) = 1) or a range (x in [-1, 1]).`,
  );
}

function addItem(source: Source, item: Span, isStart: boolean, into: Clauses): void {
  const [name, value, ...more] = inPlainNotation(item).split(EQUALS);
  const [word] = wordsIn(name.text);
  if (more.length > 0 || ![word, `${word}(0)`].includes(name.text))
    throw source.error(item.at, 'Write each item as name=value.');
  into.equalities.push({
    left: isStart ? name.as(`${word}(0)`) : name,
    right: value ?? name.slice(name.text.length).as('0'),
  });
}

/** The statements of a text in our own notation, which takes in LaTeX's and XPPAUT's. */
function typedLines(source: Source, into: Clauses): Span[] {
  const written = expandArrays(source, readLines(source, into));
  for (const line of written) if (!RANGE.test(line.text)) refuseUnsupported(source, line);
  return joinUnfinished(written.flatMap(fromLatex).filter(({ text }) => text)).flatMap(unpacked);
}

export function readClauses(source: Source, notation?: Notation): Clauses {
  const isCode = notation !== undefined;
  const clauses: Clauses = { equalities: [], ranges: [], dialect: 'plain', skipped: [], isCode };
  for (const line of notation?.read(source) ?? typedLines(source, clauses)) {
    const list = readList(line);
    if (!list) {
      for (const statement of statementsOf(line)) addStatement(source, statement, clauses);
      continue;
    }
    if (clauses.dialect !== 'xppaut') clauses.dialect = list.isStart ? 'init' : 'xppaut';
    for (const item of list.items) addItem(source, item, list.isStart, clauses);
  }
  return clauses;
}
