import { type Pde, TERMS_A_FIELD } from '../../numerics/pde/spectral/pde';
import { extent, type Range } from '../../numerics/statistics';
import { overColumns } from '../compile/columns';
import { compile, compileSlopes } from '../compile/program';
import { MAX_FIELDS } from '../limits';
import type { Definition, Expression } from '../syntax/expression';
import { refuseRepeats } from '../syntax/statements';
import { type Compiled, namedAsStart, noteAsStart, resolved } from '../values';
import { type Condition, placesOf, readEnds } from './ends';
import { PLACE } from './terms';

export type Profile = (x: number) => number;

export interface TypedPde extends Pde {
  /** Each field at t = 0, where the text gives it. */
  initial: (Profile | undefined)[];
}

function profileOf({ scope, used }: Compiled, { body, parameters, at }: Definition): Profile {
  if (parameters.some((name) => name !== PLACE))
    throw scope.source.error(at, 'A start is a formula in x.');
  const program = compile(scope, [body]);
  const other = [...scope.inputs, 't'].find((name) => name !== PLACE && program.used.has(name));
  if (other) throw scope.source.error(at, `A start is a formula in x. It cannot use ${other}.`);
  for (const name of program.used) used.add(name);
  const [inputs, result] = [scope.inputs.length, 1].map((length) => new Float64Array(length));
  return (x) => {
    program.run(inputs.fill(x), result);
    return result[0];
  };
}

/** From u(x, 0) = …, or else from a u0 that has no other use. */
function readInitialConditions(text: Compiled): TypedPde['initial'] {
  const { scope, statements } = text;
  const fields = statements.states.map(({ name }) => name);
  const given = resolved(text, statements.initials, fields, 'a field');
  refuseRepeats(scope.source, given);
  return fields.map((field) => {
    const start = given.find(({ name }) => name === field) ?? namedAsStart(field, text);
    if (start && start.name !== field) noteAsStart(start, field, text);
    return start && profileOf(text, start);
  });
}

/** Where the text gives no interval, the conditions at its ends do. */
function intervalOf(text: Compiled, conditions: Condition[]): Range {
  const [low, high] = extent(placesOf(text, conditions).flat());
  if (low < high) return [low, high];
  const { source } = text.scope;
  if (conditions.length > 0)
    throw source.error(conditions[0].at, 'Give the interval too, as in x in [0, 1].');
  source.guesses.add('We chose the period that the text leaves open: x in [0, 2π].');
  return [0, 2 * Math.PI];
}

export function readPde(
  text: Compiled,
  rates: Expression[],
  conditions: Condition[],
  given?: Range,
): TypedPde {
  const { scope, statements } = text;
  const { source } = scope;
  const fields = rates.length;
  if (fields > MAX_FIELDS)
    throw source.error(
      statements.states[MAX_FIELDS].at,
      `There are ${fields} fields, and the limit is ${MAX_FIELDS}. An equation for u_tt counts as two.`,
    );
  const interval = given ?? intervalOf(text, conditions);
  const program = compile(scope, rates);
  const { listing } = compileSlopes(scope, rates, fields * TERMS_A_FIELD);
  const slopes = listing.results.map((register) => listing.values[register]);
  return {
    ...{ fields, interval, slopes },
    ends: readEnds(text, conditions, interval, slopes),
    isRate: statements.states.map(({ name }) => name.endsWith("'")),
    dependsOnPlace: program.used.has(PLACE),
    at: (x, terms) => ({
      rates: overColumns(program.listing, [...terms, x]),
      slopes: overColumns(listing, [...terms, x]),
    }),
    initial: readInitialConditions(text),
  };
}
