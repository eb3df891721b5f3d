import type { Expression } from '../syntax/expression';
import { parseFormula } from '../syntax/parse-formula';
import { Source } from '../syntax/source';
import { Vocabulary } from '../syntax/vocabulary';

/** `to` is computed from `a` and `b`, which is `a` again for a function of one argument. */
export interface Operation {
  name: string;
  to: number;
  a: number;
  b: number;
}

export interface Steps {
  operations: Operation[];
  /** What each register holds, or NaN if that varies. */
  values: number[];
}

/** A list of operations that may be added to. */
export interface Tape extends Steps {
  compile(node: Expression, locals: Map<string, number>): number;
  emit(name: string, a: number, b: number): number;
}

/** Each operation's partial derivatives by its operands a and b. */
// prettier-ignore
const SLOPES: Record<string, string[]> = {
  '+': ['1', '1'], '-': ['1', '-1'], '*': ['b', 'a'], '/': ['1/b', '-a/b^2'],
  pow: ['b a^(b - 1)', 'a^b log(a)'], sqrt: ['0.5/sqrt(a)'], cbrt: ['1/(3 cbrt(a)^2)'],
  exp: ['exp(a)'], log: ['1/a'], ln: ['1/a'], log10: ['1/(a log(10))'], log2: ['1/(a log(2))'],
  sin: ['cos(a)'], cos: ['-sin(a)'], tan: ['sec(a)^2'], cot: ['-csc(a)^2'],
  sec: ['sec(a) tan(a)'], csc: ['-csc(a) cot(a)'],
  asin: ['1/sqrt(1 - a^2)'], acos: ['-1/sqrt(1 - a^2)'], atan: ['1/(1 + a^2)'], acot: ['-1/(1 + a^2)'],
  atan2: ['b/(a^2 + b^2)', '-a/(a^2 + b^2)'],
  sinh: ['cosh(a)'], cosh: ['sinh(a)'], tanh: ['sech(a)^2'], coth: ['-csch(a)^2'],
  sech: ['-sech(a) tanh(a)'], csch: ['-csch(a) coth(a)'],
  asinh: ['1/sqrt(a^2 + 1)'], acosh: ['1/sqrt(a^2 - 1)'], atanh: ['1/(1 - a^2)'],
  erf: ['2 exp(-a^2)/sqrt(pi)'], erfc: ['-2 exp(-a^2)/sqrt(pi)'],
  abs: ['sign(a)'], min: ['a < b', 'a >= b'], max: ['a > b', 'a <= b'],
  then: ['0 a', 'a != 0'], else: ['0 a', 'a == 0'],
};

/** The other operations jump. Their slope is written 0 a, since a constant 0 would say that a does not matter. */
const slopesBetweenJumps = (name: string): string[] =>
  name === 'mod' ? ['1 + 0 a', '-floor(a/b)'] : ['0 a', '0 b'];

const OPERANDS = new Vocabulary(['a', 'b'], new Map(), 'plain');
const parsed = new Map<string, Expression>();

function formulaOf(text: string): Expression {
  if (!parsed.has(text)) {
    const source = new Source(text);
    parsed.set(text, parseFormula(source, source.plain, OPERANDS));
  }
  return parsed.get(text)!;
}

/** The operations that compute these registers, in order, leaving out what is constant. */
export function operationsFor(registers: number[], { operations, values }: Steps): Operation[] {
  const needed = new Set(registers);
  return operations
    .toReversed()
    .filter(({ to, a, b }) => needed.has(to) && Number.isNaN(values[to]) && needed.add(a).add(b))
    .reverse();
}

/**
 * Adds the operations for a register's derivative, by the chain rule. `seeds` holds the derivatives
 * of the inputs. A register that is missing there, or in the result, stands for 0.
 */
export function differentiate(
  tape: Tape,
  register: number,
  seeds: Map<number, number>,
  onJump?: () => void,
): number | undefined {
  const derivatives = new Map(seeds);
  const times = (a: number, b: number): number =>
    tape.values[a] === 1 ? b : tape.values[b] === 1 ? a : tape.emit('*', a, b);
  for (const { name, to, a, b } of operationsFor([register], tape)) {
    // The rule for a power would make 0 · a⁻¹ of it, which has no value at 0.
    if (name === 'pow' && tape.values[b] === 0) continue;
    const locals = new Map(Object.entries({ a, b }));
    const terms = (SLOPES[name] ?? slopesBetweenJumps(name)).flatMap((slope, i) => {
      const inner = derivatives.get([a, b][i]);
      return inner === undefined ? [] : times(tape.compile(formulaOf(slope), locals), inner);
    });
    if (terms.length === 0) continue;
    if (!SLOPES[name]) onJump?.();
    derivatives.set(to, terms.length > 1 ? tape.emit('+', terms[0], terms[1]) : terms[0]);
  }
  return derivatives.get(register);
}
