import type { Scope } from '../../equations/compile/program';
import { combine, type Expression, number, renamed } from '../../equations/syntax/expression';
import { Source } from '../../equations/syntax/source';
import { extent, type Range } from '../../numerics/statistics';
import { compileModel, type Model } from '../shooting/model';
import type { Term } from './terms';

/** The kind of law that is sought: first order, second order, or a map. */
export interface Form {
  states: string[];
  inputs: string[];
  /** For each column, the state that it measures and the state whose rate is sought. They differ in second order. */
  equations: { measured: number; driven: number }[];
  mapStep?: number;
  terms: Term[];
}

/** A term, with its constants. */
export interface Summand {
  term: Term;
  coefficient: number;
  inner: number[];
}

/** A right-hand side for each column. */
export type System = Summand[][];

const NO_TEXT = new Source('');

export function nameOf(name: string): Expression {
  return { type: 'name', name, at: 0 };
}

/** Equal for two systems of the same terms. */
export function keyOf(system: System): string {
  return system
    .map((side) =>
      side
        .map(({ term }) => term.text)
        .sort()
        .join(' + '),
    )
    .join('; ');
}

export function constantsOf(system: System): number[] {
  return system.flat().flatMap(({ coefficient, inner }) => [coefficient, ...inner]);
}

/** Bounds in the order of `constantsOf`. Far beyond its guesses, an inner constant only mimics a simpler term. */
export function boundsOf(system: System): (Range | undefined)[] {
  return system.flat().flatMap(({ term }) => [
    undefined,
    ...term.inner.map((_, k): Range | undefined => {
      const [low, high] = extent(term.guesses.map((guess) => guess[k]));
      return term.isOwn ? undefined : [low > 0 ? low / 30 : 10 * low, 10 * high];
    }),
  ]);
}

export function withConstants(system: System, values: ArrayLike<number>): System {
  let next = 0;
  return system.map((side) =>
    side.map(({ term }) => ({
      term,
      coefficient: values[next++],
      inner: term.inner.map(() => values[next++]),
    })),
  );
}

/** The system as a model, with its constants in the order of `constantsOf`. */
export function modelFor({ states, inputs, equations, mapStep }: Form, system: System): Model {
  const constants: string[] = [];
  const fresh = (): string => constants[constants.push(`#${constants.length}`) - 1];
  const rates = states.map((state) => nameOf(`${state}'`));
  system.forEach((side, k) => {
    const products = side.map(({ term }) => {
      const [coefficient, inner] = [fresh(), term.inner.map(fresh)];
      const factor = renamed(term.expression, (name) => inner[term.inner.indexOf(name)] ?? name);
      return term.text === '1' ? nameOf(coefficient) : combine(nameOf(coefficient), '*', factor);
    });
    rates[equations[k].driven] =
      products.length > 0
        ? products.reduce((sum, product) => combine(sum, '+', product))
        : number(0);
  });
  const outputs = equations.map(({ measured }) => nameOf(states[measured]));
  return compileModel({
    scope: scopeOf(states),
    rates,
    outputs,
    constants,
    inputs,
    mapStep,
  });
}

export function scopeOf(inputs: string[]): Scope {
  return { source: NO_TEXT, inputs, definitions: [] };
}
