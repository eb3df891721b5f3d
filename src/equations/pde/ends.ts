import { isRead } from '../../numerics/pde/differences/lines';
import { type End, TERMS_A_FIELD } from '../../numerics/pde/spectral/pde';
import { quote } from '../../numerics/input-error';
import type { Range } from '../../numerics/statistics';
import { compile, compileSlopes } from '../compile/program';
import type { Clause } from '../notations/clauses';
import { combine, type Expression, namesIn } from '../syntax/expression';
import { IN_NAME, NAME, pattern } from '../syntax/names';
import { parseFormula } from '../syntax/parse-formula';
import { Span } from '../syntax/source';
import { type Compiled, evaluate } from '../values';
import { PLACE } from './terms';

/* What holds at the ends of a PDE's interval, as in u(0, t) = 1 or u_x(L, t) = -h u(L, t). */

const INSIDE = '((?:[^(),]|\\([^()]*\\))+)';
/** A field or its slope at one place, for all times. */
const AT_PLACE = pattern(
  'g',
)`(?<!${IN_NAME})(?:\( *(∂+) *(${NAME}) *\)|(∂*) *(${NAME})) *\((?: *(?:x *= *)?${INSIDE}, *t *| *t *, *(?:x *= *)?${INSIDE})\)`;
/** The finite difference by which a boundary condition is differentiated in time. */
const TIME_STEP = 1e-6;

/** An equation between the terms at one end. */
export interface Condition {
  at: number;
  left: Expression;
  right: Expression;
  /** One for each term in it. They differ only where it says that the field is periodic. */
  places: Expression[];
}

function termsAtPlaces(side: Span, fields: string[]): RegExpExecArray[] {
  return [...side.text.matchAll(AT_PLACE)].filter(([, , braced, , bare]) =>
    fields.includes((braced ?? bare).replace(/_x+$/, '')),
  );
}

export function isCondition({ left }: Clause, fields: string[]): boolean {
  return !left.text.includes("'") && termsAtPlaces(left, fields).length > 0;
}

export function readConditions(
  { scope, statements }: Pick<Compiled, 'scope' | 'statements'>,
  clauses: Clause[],
): Condition[] {
  const fields = statements.states.map(({ name }) => name);
  const parse = (span: Span): Expression => parseFormula(scope.source, span, statements.names);
  return clauses.map(({ left, right }) => {
    const places: Expression[] = [];
    const [own, other] = [left, right].map((side) => {
      const parts: Span[] = [];
      let next = 0;
      for (const { 0: whole, index, ...groups } of termsAtPlaces(side, fields)) {
        const term = side.slice(index, index + whole.length);
        const marks = 'x'.repeat((groups[1] ?? groups[3]).length);
        places.push(parse(term.as(groups[5] ?? groups[6])));
        const name = term.as(`${groups[2] ?? groups[4]}${marks && `_${marks}`}`);
        parts.push(side.slice(next, index), name);
        next = index + whole.length;
      }
      return Span.joined([...parts, side.slice(next)], ' ');
    });
    return { at: left.at, left: parse(own), right: parse(other), places };
  });
}

/** The places that the conditions name, as numbers. */
export function placesOf({ scope }: Compiled, conditions: Condition[]): number[][] {
  return conditions.map(({ places, at }) =>
    places.map((place) => evaluate(scope, place, { name: 'The place', at })),
  );
}

/** Solves a condition for the slope that it holds, or else for the value. Each must be linear in that. */
function endOf(
  { scope }: Compiled,
  { left, right, at }: Condition,
  place: number,
): [field: number, End] {
  const { inputs, source } = scope;
  const gap = combine(left, '-', right);
  const read = [...namesIn(left)]
    .map((name) => inputs.indexOf(name))
    .filter((term) => term >= 0 && inputs[term] !== PLACE);
  const { run, used } = compile(scope, [gap]);
  const slopes = [...used]
    .map((name) => inputs.indexOf(name))
    .filter((term) => term % TERMS_A_FIELD > 0);
  const [term = read[0], ...more] = slopes;
  const { listing } = compileSlopes(scope, [gap], inputs.length - 1);
  const factors = listing.results.map((register) => listing.values[register]);
  const isAlone =
    term % TERMS_A_FIELD === 1 || factors.every((factor, i) => i === term || factor === 0);
  if (more.length > 0 || term % TERMS_A_FIELD > 1 || !isAlone || !factors[term])
    throw source.error(
      at,
      'An end takes a value, as in u(0, t) = 1, or a slope, as in u_x(1, t) = -u(1, t).',
    );
  const [point, result] = [new Float64Array(inputs.length + 1), new Float64Array(1)];
  point[inputs.length - 1] = place;
  const holds = term % TERMS_A_FIELD === 0 ? 'value' : 'slope';
  function valueAt(time: number, values: ArrayLike<number>): number {
    for (let i = 0; holds === 'slope' && i < values.length; i++)
      point[i * TERMS_A_FIELD] = values[i];
    point[inputs.length] = time;
    run(point, result);
    return 0 - result[0] / factors[term];
  }
  return [Math.floor(term / TERMS_A_FIELD), { holds, at: valueAt }];
}

/** The boundary condition on u_t that follows from the one on u. */
function rateOf({ holds, at }: End): End {
  return {
    holds,
    at: (time, values) => (at(time + TIME_STEP, values) - at(time, values)) / TIME_STEP,
  };
}

/** Each field's boundary conditions. Undefined if it is periodic, as by u(0, t) = u(1, t). `slopes` are the PDE's. */
export function readEnds(
  text: Compiled,
  conditions: Condition[],
  [low, high]: Range,
  slopes: number[],
): [End, End][] | undefined {
  const { source } = text.scope;
  const { states } = text.statements;
  const places = placesOf(text, conditions);
  const sideOf = (place: number): number =>
    [low, high].findIndex((end) => Math.abs(place - end) < 1e-9 * (high - low));
  for (const [i, { at }] of conditions.entries()) {
    const inside = places[i].find((place) => sideOf(place) < 0);
    if (inside !== undefined)
      throw source.error(at, `x = ${inside} is no end of the interval from ${low} to ${high}.`);
  }
  const joined = conditions.filter((_, i) => new Set(places[i].map(sideOf)).size > 1);
  const isPeriodic = ({ left, right }: Condition): boolean =>
    'name' in left && 'name' in right && left.name === right.name;
  if (joined.length === conditions.length && joined.every(isPeriodic)) return undefined;
  if (joined.length > 0)
    throw source.error(
      joined[0].at,
      'A condition holds at one end, unless they all make the fields periodic.',
    );

  const free: End = { holds: 'nothing', at: () => NaN };
  const ends = states.map((): [End, End] => [free, free]);
  for (const [i, condition] of conditions.entries()) {
    const [[field, end], side] = [endOf(text, condition, places[i][0]), sideOf(places[i][0])];
    if (ends[field][side] !== free)
      throw source.error(
        condition.at,
        `${quote(states[field].name)} has a condition at this end already. Remove one.`,
      );
    ends[field][side] = end;
  }
  const terms = states.length * TERMS_A_FIELD;
  const orders = states.map(
    (_, field) =>
      [4, 3, 2, 1].find((order) => isRead(slopes, terms, field * TERMS_A_FIELD + order)) ?? 0,
  );
  const { at } = conditions[0];
  if (orders.some((order) => order > 2))
    throw source.error(at, 'With ends, derivatives by x go up to the second, u_xx.');
  for (const [field, { name }] of states.entries()) {
    if (name.endsWith("'")) ends[field] = ends[field - 1].map(rateOf) as [End, End];
    const open = ends[field].findIndex(({ holds }) => holds === 'nothing');
    if (orders[field] === 2 && open >= 0)
      throw source.error(
        at,
        `${quote(name)} needs a condition at each end. Add ${name}(${[low, high][open]}, t) = 0 to hold it there, or ${name}_x(${[low, high][open]}, t) = 0 to let nothing through.`,
      );
    const speed = -slopes[field * terms + field * TERMS_A_FIELD + 1];
    const inflow = speed > 0 ? 0 : 1;
    if (
      orders[field] === 1 &&
      speed &&
      (ends[field][inflow].holds !== 'value' || ends[field][1 - inflow].holds === 'value')
    )
      throw source.error(
        at,
        `${quote(name)} is carried in at x = ${[low, high][inflow]}, so it takes a value there, and none at the other end.`,
      );
  }
  return ends;
}
