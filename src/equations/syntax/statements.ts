import { quote } from '../../numerics/input-error';
import { MAX_STATES } from '../limits';
import { type Clause, type Clauses, sidesOf, wordsOf } from '../notations/clauses';
import { withPrimes } from '../notations/plain';
import { withoutUnits } from '../notations/units';
import { termsOf } from '../pde/terms';
import type { Definition, Expression } from './expression';
import { NAME, NUMBER, pattern, spelling, underived, WORDS, wordsIn } from './names';
import { hasSum, parseFormula } from './parse-formula';
import type { Source, Span } from './source';
import { Vocabulary } from './vocabulary';

const RESERVED = ['t', 'pi', 'π'];

const INITIAL = pattern()`^(${NAME}(?: *')*) *\( *(?:t *= *)?(-?${NUMBER}) *\)$`;
const DEFINITION = pattern()`^!? *(${NAME}) *(?:\(( *${NAME} *(?:, *${NAME} *)*)\))?$`;

export interface Named {
  name: string;
  at: number;
}

interface Assignment extends Definition {
  /** Where its right-hand side stands. */
  span: Span;
}

export interface Interval extends Named {
  ends: Expression[];
}

/** A differential equation, as it was written. */
export interface Equation {
  at: number;
  left: Expression;
  right: Expression;
}

/** The statements of a text, sorted by kind. */
export interface Statements {
  /** A second-order x makes two: x, and then x'. */
  states: Named[];
  equations: Equation[];
  definitions: Assignment[];
  initials: Assignment[];
  /** The T of x(T) = …. A fit reads it on the file's clock, and a simulation counts from it. */
  startTime: number;
  intervals: Interval[];
  names: Vocabulary;
}

type Head = Clause & Named & { parameters: string[] };

export function refuseRepeats(source: Source, entries: Named[]): void {
  const seen = new Set<string>();
  for (const { name, at } of entries.toSorted((a, b) => a.at - b.at)) {
    if (seen.has(name)) throw source.error(at, `${quote(name)} is given twice. Remove one.`);
    seen.add(name);
  }
}

function derivativesIn(span: Span): Named[] {
  const isSum = hasSum(span);
  return [...span.text.matchAll(WORDS)]
    .map(({ 0: word, index }) => ({ name: word.replaceAll(' ', ''), at: span.placeOf(index) }))
    .filter(({ name }) => name.endsWith("'") && !(isSum && /^i'$/i.test(name)));
}

/** Sorts clauses by what stands on their left. */
function classify(source: Source, written: Clause[]) {
  // To someone who defines dt, dx/dt in a formula is a quotient.
  const hasDt = written.some(({ left }) => wordsIn(left.text).some((word) => /^dt'*$/i.test(word)));
  const [equations, definitions, initials]: [Clause[], Head[], Head[]] = [[], [], []];
  const clauses = written.map(({ left, right }) => ({
    left,
    right: hasDt ? right : withPrimes(right),
  }));
  const words = new Set(wordsOf(sidesOf(clauses)));
  const lefts = clauses.map(({ left }) => left.text);
  let startTime: number | undefined;
  for (const { left, right } of clauses) {
    const initial = INITIAL.exec(left.text);
    const [, word = '', list = ''] = initial?.slice(0, 2) ?? DEFINITION.exec(left.text) ?? [];
    const name = word.replaceAll(' ', '');
    const head = { left, right, name, at: left.at, parameters: wordsIn(list) };
    const isDifferential = [left, right].some((side) => derivativesIn(side).length > 0);
    // v = x' defines v, unless another line does.
    const isKnown = (): boolean =>
      words.has(`${name}'`) || lefts.indexOf(name) !== lefts.lastIndexOf(name);
    if (initial) {
      startTime ??= Number(initial[2]);
      if (Number(initial[2]) !== startTime)
        throw source.error(
          left.at,
          `All starts must be at one time, and another is at ${startTime}.`,
        );
      initials.push(head);
    } else if (isDifferential && (!name || isKnown())) equations.push(head);
    else if (name) definitions.push(head);
    else throw source.error(left.at, explain(left.text));
  }
  return { equations, definitions, initials, startTime: startTime ?? 0 };
}

function explain(left: string): string {
  if (/\/ *d\w/.test(left)) return 'Derivatives must be by the time t, as in dx/dt.';
  return "This has no derivative, and defines no name. Write x' = … or a = ….";
}

/** Each derived name, followed by its derivatives up to the highest that the equations hold. */
function variablesIn(equations: Clause[], ignoreCase: boolean): Named[][] {
  const found = new Map<string, Named[]>();
  const alike = (name: string): string => spelling(ignoreCase ? name.toLowerCase() : name);
  for (const side of ['left', 'right'] as const) {
    for (const { name: word, at } of equations.flatMap((clause) => derivativesIn(clause[side]))) {
      const [written, order] = underived(word);
      const isNew = side === 'left' || found.has(written) || found.size > MAX_STATES;
      const name =
        (!isNew && [...found.keys()].find((known) => alike(known) === alike(written))) || written;
      const chain = found.get(name) ?? [];
      while (chain.length <= Math.min(order, MAX_STATES + 1))
        chain.push({ name: name + "'".repeat(chain.length), at });
      found.set(name, chain);
    }
  }
  return [...found.values()];
}

function checkNames(source: Source, states: Named[], definitions: Head[]): void {
  if (states.length === 0)
    throw source.error(0, "There is no equation yet. Write one such as x' = -x.");
  if (states.length > MAX_STATES) {
    throw source.error(
      states[MAX_STATES].at,
      `There are ${states.length} states, and the limit is ${MAX_STATES}.`,
    );
  }
  refuseRepeats(source, [...states, ...definitions]);
  for (const { name, at } of [...states, ...definitions])
    if (RESERVED.includes(name))
      throw source.error(at, `The name ${name} is reserved. Choose another.`);
  for (const { parameters, at } of definitions) {
    const named = parameters.map((name) => ({ name, at }));
    refuseRepeats(source, named);
  }
}

export function readStatements(source: Source, clauses: Clauses): Statements {
  const { equalities, ranges, dialect, isSpatial } = clauses;
  const { equations, definitions, initials, startTime } = classify(source, equalities);
  const variables = variablesIn(equations, dialect !== 'plain');
  const states = variables.flatMap((chain) => chain.slice(0, -1));
  checkNames(source, states, definitions);
  const terms = isSpatial ? termsOf(states.map(({ name }) => name)) : [];
  const hiding = definitions.find(({ name }) => terms.includes(name));
  if (hiding)
    throw source.error(hiding.at, `In a PDE the name ${hiding.name} is taken. Choose another.`);
  const names = new Vocabulary(
    [...new Set([...variables.flat().map(({ name }) => name), ...terms])],
    new Map(definitions.map(({ name, parameters }) => [name, parameters])),
    dialect,
    isSpatial,
    clauses.isCode,
  );
  const parse = (span: Span, parameters?: string[]): Expression =>
    parseFormula(source, span, names, parameters);

  const heads = [...definitions, ...initials];
  const values = heads.map(({ right }) => right);
  const spans = withoutUnits(source, values, names);
  const assignments = heads.map(({ name, at, parameters, right }, i): Assignment => {
    const span = parameters.length > 0 ? right : spans[i];
    return { name, at, parameters, span, body: parse(span, parameters) };
  });
  return {
    ...{ states, names, startTime },
    equations: equations.map(({ left, right }) => ({
      at: left.at,
      left: parse(left),
      right: parse(right),
    })),
    definitions: assignments.slice(0, definitions.length),
    initials: assignments.slice(definitions.length),
    intervals: ranges.map(({ left, right }) => {
      const ends = right.slice(0, -1).split(/,/);
      if (ends.length !== 2 || !/[\])]$/.test(right.text))
        throw source.error(right.at, 'Write a range as x in [-1, 1].');
      return { name: left.text, at: left.at, ends: ends.map((end) => parse(end)) };
    }),
  };
}
