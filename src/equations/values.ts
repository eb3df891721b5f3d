import { quote } from '../numerics/input-error';
import type { Range } from '../numerics/statistics';
import { NUMBERS } from './compile/builtins';
import { compile, type Scope } from './compile/program';
import { tidy } from './suggestions/tidy';
import { type Definition, type Expression, namesIn } from './syntax/expression';
import { spelling } from './syntax/names';
import { attempt, EquationError } from './syntax/source';
import { type Interval, type Named, refuseRepeats, type Statements } from './syntax/statements';

/* The numbers that a text gives: its constants, ranges and starts. */

export interface TypedConstant {
  name: string;
  value: number;
  /** The range for a slider: the one in the text, or else one around the value. */
  min: number;
  max: number;
}

/** A text whose rates have been compiled. */
export interface Compiled {
  scope: Scope;
  statements: Statements;
  /** The definitions that the rates do not use. */
  spare: Definition[];
  /** The names that the text needs. It gains those that only its initial conditions use. */
  used: Set<string>;
}

/** The value of a formula. It throws if that depends on a state or the time. */
export function evaluate(scope: Scope, formula: Expression, { name, at }: Named): number {
  const { values, results } = compile(scope, [formula]).listing;
  if (Math.abs(values[results[0]]) < 1e300) return values[results[0]];
  throw scope.source.error(
    at,
    `${quote(name)} needs a finite value, which no state or time changes.`,
  );
}

function evaluateRange(scope: Scope, interval: Interval): Range {
  const [low, high] = interval.ends.map((end) => evaluate(scope, end, interval));
  if (low < high) return [low, high];
  throw scope.source.error(
    interval.at,
    `The range of ${quote(interval.name)} must run from low to high.`,
  );
}

/** The definitions that use no other, such as b = 8/3, and whose value is written for them alone. */
export function constantsAmong({ scope, statements, used }: Compiled): Map<string, number> {
  const { states, definitions } = statements;
  const taken = new Set([...states, ...definitions].map(({ name }) => name));
  const owners = new Map<number, number>();
  for (const { span } of definitions) owners.set(span.end, (owners.get(span.end) ?? 0) + 1);
  const constants = new Map<string, number>();
  for (const definition of definitions) {
    const { name, parameters, body, span } = definition;
    const isFree = [...namesIn(body)].every((other) => NUMBERS.has(other) && !taken.has(other));
    if (!isFree || parameters.length > 0 || owners.get(span.end) !== 1) continue;
    const value = attempt(() =>
      evaluate({ ...scope, inputs: [], definitions: [] }, body, definition),
    );
    if (typeof value === 'number') constants.set(name, value);
    else if (used.has(name)) throw value;
  }
  return constants;
}

export function withSlider(name: string, value: number, range?: Range): TypedConstant {
  const reach = value === 0 ? 1 : tidy(3 * Math.abs(value));
  const [low, high] = range ?? [value > 0 ? 0 : -reach, reach];
  return { name, value, min: Math.min(low, value), max: Math.max(high, value) };
}

/** The entries under the names that they are for, each of which must be one of `allowed`. */
export function resolved<Entry extends Named>(
  { scope: { source }, statements: { names } }: Compiled,
  entries: Entry[],
  allowed: string[],
  kinds: string,
): Entry[] {
  return entries.map((entry) => {
    const spellings = [entry.name, names.resolve(entry.name), names.fold(entry.name)];
    const name = spellings.find((name) => allowed.includes(name!));
    if (name) return { ...entry, name };
    throw source.error(entry.at, `${quote(entry.name)} is not ${kinds}. Check its spelling.`);
  });
}

export function readRanges(
  text: Compiled,
  variables: string[],
): { ranges: Map<string, Range>; lags?: Range } {
  const { scope, statements } = text;
  const { source } = scope;
  const allowed = [...variables, 'lag'];
  const given = resolved(text, statements.intervals, allowed, 'a state, a constant or lag');
  refuseRepeats(source, given);
  const ranges = new Map(given.map((interval) => [interval.name, evaluateRange(scope, interval)]));
  const lags = variables.includes('lag') ? undefined : ranges.get('lag');
  if (lags && lags[0] <= 0)
    throw source.error(given.find(({ name }) => name === 'lag')!.at, 'Lags must be above 0.');
  return { ranges, lags };
}

export function readInitials(text: Compiled): (number | undefined)[] {
  const { scope, statements } = text;
  const given = resolved(text, statements.initials, scope.inputs, 'a state');
  // In XPPAUT the last start counts.
  if (!statements.names.isXppaut) refuseRepeats(scope.source, given);
  return scope.inputs
    .map((state) => given.findLast(({ name }) => name === state))
    .map((start) => start && evaluate(scope, start.body, start));
}

/** An x0, x_0 or x₀ among the definitions that the equations have no other use for. */
export function namedAsStart(state: string, { spare }: Compiled): Definition | undefined {
  return spare.find(({ name }) => spelling(name) === spelling(`${state}0`));
}

export function noteAsStart({ name }: Named, state: string, { scope, used }: Compiled): void {
  used.add(name);
  scope.source.guesses.add(`${name} is taken as the start of ${state}.`);
}

export function startNamedAfter(state: string, text: Compiled): number | undefined {
  const found = namedAsStart(state, text);
  if (!found || found.parameters.length > 0) return undefined;
  const value = attempt(() => evaluate(text.scope, found.body, found));
  if (value instanceof EquationError) return undefined;
  noteAsStart(found, state, text);
  return value;
}
