import { InputError, quote } from '../numerics/input-error';
import { Recent } from '../numerics/recent';
import type { Range } from '../numerics/statistics';
import { notationOf } from './notations';
import { type Clauses, readClauses } from './notations/clauses';
import type { Expression } from './syntax/expression';
import { revealDerivatives } from './notations/hidden-derivatives';
import { revealMap } from './notations/maps';
import { type Condition, readConditions } from './pde/ends';
import { revealPartials } from './pde/partials';
import { readPde, type TypedPde } from './pde/read-pde';
import { PLACE, termsOf } from './pde/terms';
import { compile, type Program, type Scope } from './compile/program';
import { solveForRates } from './compile/solve-for-rates';
import { attempt, EquationError, Source } from './syntax/source';
import { readStatements, type Statements } from './syntax/statements';
import {
  constantsAmong,
  readInitials,
  readRanges,
  startNamedAfter,
  type TypedConstant,
  withSlider,
} from './values';

export interface Equations {
  states: string[];
  constants: TypedConstant[];
  /** Each state's range, where the text gives one. */
  domain: (Range | undefined)[];
  /** Each state's start, where the text gives one as x(0) or by init. */
  init: (number | undefined)[];
  /** With the starts that it only implies: by an x0, or as XPPAUT's 0. */
  start: (number | undefined)[];
  /** False where the start is XPPAUT's 0, or missing. */
  isStartGiven: boolean[];
  lags?: Range;
  /** The ranges that the text gives, by name. */
  ranges: Map<string, Range>;
  /** The right-hand side, and then both sides of each condition at a PDE's ends. */
  program: Program;
  /** In a PDE the states are fields, and `program` reads their terms. */
  pde?: TypedPde;
  /** In a map `program` gives the next state, one unit of time later. */
  isMap: boolean;
  /** What `program` was compiled from, for compiling it again with its constants open. */
  formulas: { scope: Scope; rates: Expression[] };
  /** How the text was read, for typesetting it and remarking on it. */
  reading: Statements &
    Pick<Clauses, 'skipped'> &
    Pick<Source, 'guesses' | 'products'> & { used: Set<string>; conditions: Condition[] };
}

function interpret(source: Source, clauses: Clauses): Equations {
  const statements = readStatements(source, clauses);
  const { definitions, initials, intervals, names } = statements;
  const states = statements.states.map(({ name }) => name);
  const solved = solveForRates(source, statements.states, statements.equations);
  const rates = statements.states.map(({ name: state, at }): Expression => {
    const name = `${state}'`;
    return solved.find((rate) => rate.name === name)?.body ?? { type: 'name', name, at };
  });
  const { isSpatial } = clauses;
  const inputs = isSpatial ? termsOf(states) : states;
  const scope: Scope = { source, inputs, definitions: [...definitions, ...solved] };
  // All together first, so that every name that lacks a value is found at once.
  const others = [...initials.map(({ body }) => body), ...intervals.flatMap(({ ends }) => ends)];
  const conditions = readConditions({ scope, statements }, clauses.conditions ?? []);
  const atEnds = conditions.flatMap(({ left, right }) => [left, right]);
  const places = conditions.flatMap((condition) => condition.places);
  const { used } = compile(scope, [...rates, ...others, ...atEnds, ...places]);
  const program = compile(scope, [...rates, ...atEnds]);

  const spare = names.isXppaut ? [] : definitions.filter(({ name }) => !program.used.has(name));
  const text = { scope, statements, spare, used };
  const constants = constantsAmong(text);
  const init = isSpatial ? states.map(() => undefined) : readInitials(text);
  const ranged = [...states, ...(isSpatial ? [PLACE] : []), ...constants.keys()];
  const { ranges, lags } = readRanges(text, ranged);
  const domain = states.map((name) => ranges.get(name));

  const pde = isSpatial ? readPde(text, rates, conditions, ranges.get(PLACE)) : undefined;
  const given = pde ? init : states.map((state, i) => init[i] ?? startNamedAfter(state, text));
  const { guesses, products } = source;
  if (statements.startTime !== 0 && program.used.has('t'))
    guesses.add(
      `The start is given at t = ${statements.startTime}. A simulation takes it at t = 0.`,
    );
  return {
    ...{ states, domain, init, lags, ranges, program, pde },
    isMap: clauses.isMap ?? false,
    formulas: { scope, rates },
    start: given.map(
      (value, i) => value ?? (clauses.dialect === 'plain' || domain[i] ? undefined : 0),
    ),
    isStartGiven: given.map((value) => value !== undefined),
    constants: [...constants].map(([name, value]) => withSlider(name, value, ranges.get(name))),
    reading: { ...statements, skipped: clauses.skipped, guesses, products, used, conditions },
  };
}

function read(text: string): Equations {
  const source = new Source(text);
  const notation = notationOf(source);
  const equations = attempt(() =>
    readAs(text, source, revealMap(source, readClauses(source, notation))),
  );
  if (!(equations instanceof EquationError)) return equations;
  throw notation ? equations.within(notation.title) : equations;
}

/** As the clauses stand, or else with the derivatives that their names may hide. */
function readAs(text: string, source: Source, clauses: Clauses): Equations {
  const plain = attempt(() => interpret(source, clauses));
  if (!(plain instanceof EquationError)) return plain;
  const partials = revealPartials(source, clauses);
  if (partials) return interpret(new Source(text), partials);
  const equalities = revealDerivatives(clauses.equalities);
  if (!equalities) throw plain;
  const revealed = attempt(() => interpret(new Source(text), { ...clauses, equalities }));
  if (!(revealed instanceof EquationError)) return revealed;
  // The reading that only lacks values is the likelier.
  throw plain.unvalued.length > 0 && revealed.unvalued.length === 0 ? plain : revealed;
}

/** Settings, links and views all ask about the same text. */
const recent = new Recent<Equations>(8);

/** Reads typed equations, or throws an EquationError at the first fault. */
export function parseEquations(text: string): Equations {
  return recent.get(text, () => read(text));
}

export function tryEquations(text: string): Equations | EquationError {
  return attempt(() => parseEquations(text));
}

/** The text, with a line for each of these names that gives its value. */
export function withValues(text: string, values: [name: string, value: string][]): string {
  // At the top, since XPPAUT's `done` ends a text.
  return values.map(([name, value]) => `${name} = ${value}\n`).join('') + text;
}

/** False for a text that cannot be read. */
export function isPde(text: string): boolean {
  const equations = tryEquations(text);
  return !(equations instanceof EquationError) && equations.pde !== undefined;
}

/** The same text, with only the value of one constant rewritten. */
export function withConstant(text: string, name: string, value: number): string {
  const { constants, reading } = parseEquations(text);
  if (!constants.some((constant) => constant.name === name))
    throw new InputError(`The equations have no constant named ${quote(name)}.`);
  if (!Number.isFinite(value)) throw new InputError(`${quote(name)} must be a finite number.`);
  const { at, end } = reading.definitions.find((entry) => entry.name === name)!.span;
  // XPPAUT's `par a` has no value to replace.
  return `${text.slice(0, at)}${at === end ? '=' : ''}${value}${text.slice(end)}`;
}

/** The right-hand side as a function of the state, and of these constants. */
export function velocityAcross(
  text: string,
  constants: string[],
): (state: ArrayLike<number>, values: ArrayLike<number>) => Float64Array {
  const { scope, rates } = parseEquations(text).formulas;
  const { run } = compile({ ...scope, inputs: [...scope.inputs, ...constants] }, rates);
  return (state, values) => {
    const slope = new Float64Array(rates.length);
    run([...Array.from(state), ...Array.from(values)], slope);
    return slope;
  };
}
