import { compile } from '../../equations/compile/program';
import { inPlainNotation } from '../../equations/notations/plain';
import {
  type Equations,
  parseEquations,
  tryEquations,
  withValues,
} from '../../equations/parse-equations';
import { type Expression, number } from '../../equations/syntax/expression';
import { parseFormula } from '../../equations/syntax/parse-formula';
import { attempt, EquationError, Source } from '../../equations/syntax/source';
import type { Statements } from '../../equations/syntax/statements';
import { quote, within } from '../../numerics/input-error';
import type { Binding, Solution } from '../identification';
import { compileModel, type Model } from '../shooting/model';

/** Typed equations, in which each name that had no value has been given a stand-in. */
export interface OpenEquations {
  text: string;
  equations: Equations;
  unvalued: string[];
}

/** A formula in the equations' names, with the names that it needs, and those of them that lack a value. */
export function readFormula(
  text: string,
  { reading, formulas }: Equations,
): { formula: Expression; used: Set<string>; unvalued: string[] } {
  return within(`In ${quote(text)}`, () => {
    const source = new Source(text);
    const formula = parseFormula(source, inPlainNotation(source.plain), reading.names);
    const program = attempt(() => compile({ ...formulas.scope, source }, [formula]));
    if (!(program instanceof EquationError)) return { formula, used: program.used, unvalued: [] };
    if (program.unvalued.length === 0) throw program;
    return { formula, used: new Set(), unvalued: program.unvalued };
  });
}

/** `formulas` may bring more names, and `known` are names that must not be read as anything else. */
export function openEquations(
  typed: string,
  formulas: string[] = [],
  known: string[] = [],
): OpenEquations {
  for (const unvalued = [...known]; ;) {
    const text = withValues(
      typed,
      unvalued.map((name) => [name, '1']),
    );
    const equations = tryEquations(text);
    const lacking =
      equations instanceof EquationError
        ? equations.unvalued
        : formulas.flatMap((formula) => readFormula(formula, equations).unvalued);
    if (lacking.length > 0 && !lacking.some((name) => unvalued.includes(name)))
      unvalued.push(...new Set(lacking));
    else if (equations instanceof EquationError) throw equations.movedBy(-unvalued.length);
    else return { text, equations, unvalued };
  }
}

/** The line that gives a state its start. */
export function initialOf(
  state: string,
  { initials, names }: Statements,
): Statements['initials'][number] | undefined {
  return initials.findLast(({ name }) =>
    [name, names.resolve(name), names.fold(name)].includes(state),
  );
}

export function startFormulas({
  states,
  reading,
  isStartGiven,
  start,
}: Equations): (Expression | undefined)[] {
  return states.map(
    (state, i) =>
      initialOf(state, reading)?.body ?? (isStartGiven[i] ? number(start[i]!) : undefined),
  );
}

/** The equations as a model of the bound columns, with these constants left open. */
export function modelOf(
  text: string,
  constants: string[],
  { measured, inputs }: Binding,
  { openStarts, startTime, mapStep }: Pick<Solution, 'openStarts' | 'startTime' | 'mapStep'>,
): Model {
  const equations = parseEquations(text);
  return compileModel({
    ...{ ...equations.formulas, constants, startTime, mapStep },
    inputs: inputs.map(({ name }) => name),
    outputs: measured.map(({ formula }) => readFormula(formula, equations).formula),
    starts: startFormulas(equations).map((start, i) =>
      openStarts.includes(equations.states[i]) ? undefined : start,
    ),
  });
}
