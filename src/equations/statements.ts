import { quote } from '../numerics/input-error';
import { NAME, parseExpression, type Expression } from './expression';
import type { Definition } from './program';
import { slice, type Source, type Span } from './source';

export interface Assignment extends Definition {
  /** Where its right-hand side stands. */
  span: Span;
}

export interface Interval {
  name: string;
  at: number;
  ends: Expression[];
}

/** The lines of a text, sorted by kind. */
export interface Statements {
  rates: Assignment[];
  definitions: Assignment[];
  initials: Assignment[];
  intervals: Interval[];
  /** Whether any line is XPPAUT's own. */
  isXppaut: boolean;
}

const RATE = new RegExp(`^(?:(${NAME}) *'|[dD] *(${NAME}) */ *[dD][tT]) *=`);
const INITIAL = new RegExp(`^(${NAME}) *\\( *0 *\\) *=`);
const DEFINITION = new RegExp(`^!? *(${NAME}) *(?:\\(( *${NAME} *(?:, *${NAME} *)*)\\) *)?=`);
const INTERVAL = new RegExp(`^(${NAME})(?: +in| *∈) *\\[`);
const KEYWORD = new RegExp(`^([a-z]+) +(?=${NAME})`, 'i');
const LIST_ITEM = new RegExp(`(?<![^ ,])(${NAME}) *=`, 'g');
const HIGHER_ORDER = new RegExp(`^(${NAME} *' *'|d *(\\^? *2|²))`);

const CONSTANT_LIST = /^(p|par|params?|parameters?|num|number)$/i;
const INITIAL_LIST = /^(i|init|initial)$/i;
/** XPPAUT's options, comments and outputs, which leave the flow as it is. */
const IGNORED = /^([@"]|(aux|only|set) +(?!in\b)\w)/i;
const UNSUPPORTED = /^(table|wiener|global|markov|volterra|special|export|bdry|solve?) /i;

function assignment(
  source: Source,
  name: string,
  at: number,
  span: Span,
  parameters: string[] = [],
): Assignment {
  return { name, at, parameters, span, body: parseExpression(source, span) };
}

/** Reads `a=1, b=2` or `a=1 b=2`. */
function readList(source: Source, list: Span): Assignment[] {
  const items = [...list.text.matchAll(LIST_ITEM)];
  if (items[0]?.index !== 0) throw source.error(list.at, 'Write each item as name=value.');
  return items.map((item, i) => {
    const value = slice(list, item.index + item[0].length, items[i + 1]?.index);
    const span = value.text.endsWith(',') ? slice(value, 0, -1) : value;
    return assignment(source, item[1], list.at + item.index, span);
  });
}

/** Reads `a, b]`. */
function readEnds(source: Source, span: Span): Expression[] {
  let depth = 0;
  const comma = span.text.split('').findIndex((character) => {
    depth += Number(character === '(') - Number(character === ')');
    return character === ',' && depth === 0;
  });
  if (comma < 0 || !span.text.endsWith(']'))
    throw source.error(span.at, 'Write a range as x in [-1, 1].');
  return [slice(span, 0, comma), slice(span, comma + 1, -1)].map((end) =>
    parseExpression(source, end),
  );
}

function explain(text: string): string {
  if (HIGHER_ORDER.test(text)) {
    return "Write a second-order equation as two of first order: x' = v, then v' = the acceleration.";
  }
  if (UNSUPPORTED.test(text))
    return `XPPAUT's ${quote(text.split(' ')[0])} is not supported. Remove the line.`;
  return `${quote(text)} is not an equation (x' = -x), a constant (a = 1), a start (x(0) = 1) or a range (x in [-1, 1]).`;
}

function readLine(source: Source, line: Span, into: Statements): void {
  const { text, at } = line;
  const rest = (head: RegExpExecArray) => slice(line, head[0].length);
  let head;
  if ((head = RATE.exec(text))) {
    into.rates.push(assignment(source, head[1] ?? head[2], at, rest(head)));
  } else if ((head = INITIAL.exec(text))) {
    into.initials.push(assignment(source, head[1], at, rest(head)));
  } else if ((head = DEFINITION.exec(text))) {
    const parameters = head[2]?.split(',').map((name) => name.trim());
    into.definitions.push(assignment(source, head[1], at, rest(head), parameters));
  } else if ((head = INTERVAL.exec(text))) {
    into.intervals.push({ name: head[1], at, ends: readEnds(source, rest(head)) });
  } else if ((head = KEYWORD.exec(text)) && CONSTANT_LIST.test(head[1])) {
    into.definitions.push(...readList(source, rest(head)));
    into.isXppaut = true;
  } else if (head && INITIAL_LIST.test(head[1])) {
    into.initials.push(...readList(source, rest(head)));
    into.isXppaut = true;
  } else {
    throw source.error(at, explain(text));
  }
}

export function readStatements(source: Source): Statements {
  const statements: Statements = {
    rates: [],
    definitions: [],
    initials: [],
    intervals: [],
    isXppaut: false,
  };
  // A semicolon ends a statement, but not one of XPPAUT's options or comments.
  for (const match of source.plain.matchAll(/[@"][^\n]*|[^\n; ][^\n;]*/g)) {
    const line = slice({ text: match[0], at: match.index }, 0);
    if (/^d(one)?$/i.test(line.text)) return { ...statements, isXppaut: true };
    if (IGNORED.test(line.text)) statements.isXppaut = true;
    else readLine(source, line, statements);
  }
  return statements;
}
