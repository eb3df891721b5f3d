import { quote } from '../../numerics/input-error';
import { HIGHEST_ORDER, TERMS_A_FIELD } from '../../numerics/pde/spectral/pde';
import { MAX_DEPTH } from '../limits';
import {
  BY_X,
  type Definition,
  type Expression,
  type Reference,
  SUM_INDEX,
  XPPAUT_MOD,
} from '../syntax/expression';
import { inWords } from '../syntax/names';
import type { Source } from '../syntax/source';
import { type Builtin, builtinNamed, FUNCTIONS, NUMBERS } from './builtins';
import { differentiate, type Operation, operationsFor, type Steps } from './derivatives';

export interface Scope {
  source: Source;
  inputs: string[];
  definitions: Definition[];
}

type Instruction = (registers: Float64Array) => void;
type Call = Extract<Expression, { operands: unknown }>;
type Use = Pick<Reference, 'name' | 'at'>;
type Locals = Map<string, number>;

/** Twice the terms of the longest text, so only the expansion of nested functions reaches it. */
const MAX_TERMS = 100_000;
/** A level of brackets can hold a sum, a product, a power and a call. */
const MAX_TREE_DEPTH = 4 * MAX_DEPTH + 4;

/** The two branches of an if, which are summed. The one that is not taken is 0, even where its value is undefined. */
const HALVES: Record<string, Builtin> = {
  then: (condition, value) => (condition === 0 ? 0 : value),
  else: (condition, value) => (condition === 0 ? value : 0),
};

export function functionOf(name: string): Builtin {
  return FUNCTIONS.get(name) ?? HALVES[name];
}

function instruction({ name, to, a, b }: Operation): Instruction {
  switch (name) {
    case '+':
      return (r) => void (r[to] = r[a] + r[b]);
    case '-':
      return (r) => void (r[to] = r[a] - r[b]);
    case '*':
      return (r) => void (r[to] = r[a] * r[b]);
    case '/':
      return (r) => void (r[to] = r[a] / r[b]);
    default: {
      const apply = functionOf(name);
      return (r) => void (r[to] = apply(r[a], r[b]));
    }
  }
}

/** Compiles formulas to a flat list of operations on numbered registers: the inputs, t, and the rest. */
class Compiler {
  readonly operations: Operation[] = [];
  /** What each register holds, or NaN if that varies. */
  readonly values: number[];
  readonly used = new Set<string>();
  readonly unvalued = new Map<string, number>();
  private readonly known = new Map<string, number>();
  private readonly definitions: Map<string, Definition>;
  /** The uses of definitions that are being expanded, outermost first. */
  private readonly expanding: Use[] = [];
  private terms = 0;
  private depth = 0;

  constructor(private readonly scope: Scope) {
    this.values = [...scope.inputs, 't'].map((name, register) => {
      this.known.set(name, register);
      return NaN;
    });
    this.definitions = new Map(scope.definitions.map((entry) => [entry.name, entry]));
  }

  /** Returns the register that will hold the expression's value. */
  compile(node: Expression, locals: Locals = new Map()): number {
    this.terms++;
    this.depth++;
    const register = this.translate(node, locals);
    this.depth--;
    return register;
  }

  private translate(node: Expression, locals: Locals): number {
    const compile = (part: Expression): number => this.compile(part, locals);
    switch (node.type) {
      case 'number':
        return this.store(node.value);
      case 'name':
        if (node.fault) this.refuse(node, node.fault);
        return locals.get(node.name) ?? this.lookUp(node);
      case 'call':
        return this.call(node, node.operands.map(compile));
      case 'builtin':
        if (node.name === 'sum') return this.series(node, locals);
        if (node.name === 'shift') return this.shifted(node, locals);
        if (node.name === BY_X) return this.byPlace(node, compile(node.operands[0]));
        return this.builtin(node, node.operands.map(compile));
      case 'negation':
        return this.emit('*', this.store(-1), compile(node.operand));
      case 'power':
        return this.emit('pow', compile(node.base), compile(node.exponent));
      default:
        return node.links
          .map((link) => compile(link.operand))
          .reduce((left, right, i) => this.emit(node.links[i].operator, left, right));
    }
  }

  private lookUp(use: Use): number {
    const { name, at } = use;
    this.used.add(name);
    if (this.known.has(name)) return this.known.get(name)!;
    const definition = this.definitions.get(name);
    if (!definition && !NUMBERS.has(name)) {
      if (builtinNamed(name)) this.refuse(use, `${name} is a function: write ${name}(…).`);
      if (name.endsWith("'")) this.refuse(use, `${name} has no equation.`);
      this.unvalued.set(name, at);
    }
    const register = definition
      ? this.expand(use, definition, [])
      : this.store(NUMBERS.get(name) ?? 1);
    this.known.set(name, register);
    return register;
  }

  private call(use: Use, operands: number[]): number {
    const definition = this.definitions.get(use.name);
    this.used.add(use.name);
    if (definition?.parameters.length) return this.expand(use, definition, operands);
    if (/^(ran|normal|poisson|randn?|rnorm|runif|uniform)$/i.test(use.name))
      this.refuse(use, `Noise (${use.name}) is not supported.`);
    if (/^del(ay|_shft)$/i.test(use.name)) this.refuse(use, 'A delay is not supported.');
    this.refuse(
      use,
      `${quote(use.name)} is not a known function. To multiply, write * before the bracket.`,
    );
  }

  private builtin(use: Use, operands: number[]): number {
    const [a, b = a, c] = operands;
    if (use.name === XPPAUT_MOD) return this.xppautMod({ ...use, name: 'mod' }, operands);
    this.checkCount(use, FUNCTIONS.get(use.name)?.length ?? 3, operands);
    if (use.name !== 'if') return this.emit(use.name, a, b);
    return this.emit('+', this.emit('then', a, b), this.emit('else', a, c));
  }

  /** C's remainder, plus the divisor if that is negative. */
  private xppautMod(use: Use, operands: number[]): number {
    const [a, b] = operands;
    if (operands.length !== 2 || this.values[b] > 0) return this.builtin(use, operands);
    const size = this.emit('mod', this.emit('abs', a, a), this.emit('abs', b, b));
    const remainder = this.emit('*', this.emit('sign', a, a), size);
    return this.emit(
      '+',
      remainder,
      this.emit('then', this.emit('<', remainder, this.store(0)), b),
    );
  }

  /** The derivative of a register by one of the inputs. */
  slope(register: number, input: number): number {
    const seeds = new Map([[input, this.store(1)]]);
    return differentiate(this, register, seeds) ?? this.store(0);
  }

  /** The derivative by x of a formula, whose inputs are the terms of a PDE. */
  private byPlace(use: Use, register: number): number {
    const place = this.scope.inputs.length - 1;
    const read = operationsFor([register], this).flatMap(({ a, b }) => [a, b]);
    if ([register, ...read].some((term) => term < place && term % TERMS_A_FIELD === HIGHEST_ORDER))
      this.refuse(use, 'This holds a fifth derivative. Those by x go up to the fourth.');
    const seeds = new Map(Array.from({ length: place }, (_, term) => [term, term + 1]));
    const derivative = differentiate(this, register, seeds.set(place, this.store(1)), () =>
      this.refuse(use, 'This is the derivative of a jump. Smooth the jump, as with tanh.'),
    );
    this.checkSize(use);
    return derivative ?? this.store(0);
  }

  /** XPPAUT's sum(first, last)of(term). */
  private series(use: Call, locals: Locals): number {
    this.checkCount(use, 2, use.operands.slice(1));
    const [first, last] = use.operands.slice(0, 2).map((end) => this.wholeNumber(use, end, locals));
    let total = this.store(0);
    for (let i = first; i <= last; i++) {
      const term = this.compile(use.operands[2], new Map(locals).set(SUM_INDEX, this.store(i)));
      total = this.emit('+', total, term);
      this.checkSize(use);
    }
    return total;
  }

  /** XPPAUT's shift(x, n): whatever was declared n places after x. */
  private shifted(use: Call, locals: Locals): number {
    this.checkCount(use, 2, use.operands);
    const [from, places] = use.operands;
    const { inputs, definitions } = this.scope;
    const name = from.type === 'name' ? from.name : '';
    const list = inputs.includes(name) ? inputs : definitions.map((entry) => entry.name);
    const found =
      list.includes(name) && list[list.indexOf(name) + this.wholeNumber(use, places, locals)];
    return found
      ? this.lookUp({ name: found, at: use.at })
      : this.refuse(use, 'This shift leads to no name.');
  }

  private wholeNumber(use: Use, node: Expression, locals: Locals): number {
    const value = Math.trunc(this.values[this.compile(node, locals)]);
    return Number.isNaN(value)
      ? this.refuse(use, `The indices of ${use.name} must be constant.`)
      : value;
  }

  private expand(use: Use, { parameters, body }: Definition, operands: number[]): number {
    const { expanding } = this;
    this.checkCount(use, parameters.length, operands);
    if (expanding.some(({ name }) => name === use.name))
      this.refuse(use, `${quote(use.name)} is defined in terms of itself. Break the circle.`);
    expanding.push(use);
    if (expanding.length > MAX_DEPTH || this.depth > MAX_TREE_DEPTH)
      this.refuse(
        expanding[0],
        `The definitions used here nest more than ${MAX_DEPTH} deep. Flatten them.`,
      );
    const register = this.compile(body, new Map(parameters.map((name, i) => [name, operands[i]])));
    this.checkSize(expanding[0]);
    expanding.pop();
    return register;
  }

  private checkSize(use: Use): void {
    if (this.terms > MAX_TERMS)
      this.refuse(
        use,
        `The functions used here expand to more than ${MAX_TERMS} terms. Simplify them.`,
      );
  }

  private checkCount(use: Use, count: number, { length }: unknown[]): void {
    if (length === count) return;
    this.refuse(
      use,
      `${quote(use.name)} takes ${count} argument${count === 1 ? '' : 's'}, not ${length}.`,
    );
  }

  private refuse({ at }: Use, reason: string): never {
    throw this.scope.source.error(at, reason);
  }

  private store(value: number): number {
    return this.values.push(value) - 1;
  }

  emit(name: string, a: number, b: number): number {
    const scratch = Float64Array.of(NaN, this.values[a], this.values[b]);
    if (!scratch.includes(NaN, 1)) instruction({ name, to: 0, a: 1, b: 2 })(scratch);
    const to = this.store(scratch[0]);
    this.operations.push({ name, to, a, b });
    return to;
  }
}

export interface Program {
  /** The time follows the inputs, if it is used. */
  run(inputs: ArrayLike<number>, outputs: Float64Array): void;
  /** Roughly, the operations in one run. */
  cost: number;
  /** The names that the formulas need, directly or not. */
  used: Set<string>;
  listing: Listing;
}

/** A program's operations, for code that analyses them or runs them in another way. */
export interface Listing extends Steps {
  /** The registers of the results, and of the time, before which come the inputs. */
  results: number[];
  time: number;
}

export function compile(scope: Scope, formulas: Expression[]): Program {
  const compiler = new Compiler(scope);
  const results = formulas.map((formula) => compiler.compile(formula));
  return programOf(scope, compiler, results);
}

/** The derivatives of each formula by each of the first `count` inputs, row by row. */
export function compileSlopes(scope: Scope, formulas: Expression[], count: number): Program {
  const compiler = new Compiler(scope);
  const results = formulas
    .map((formula) => compiler.compile(formula))
    .flatMap((row) => Array.from({ length: count }, (_, input) => compiler.slope(row, input)));
  return programOf(scope, compiler, results);
}

function programOf(scope: Scope, compiler: Compiler, results: number[]): Program {
  const { operations, values, used, unvalued } = compiler;
  if (unvalued.size > 0) {
    const names = [...unvalued.keys()];
    const [verb, its, it] = names.length > 1 ? ['have', 'their', 'them'] : ['has', 'its', 'it'];
    const reason = `${inWords(names.map(quote))} ${verb} no value. Check ${its} spelling, or define ${it}, as in ${names[0]} = 1.`;
    throw Object.assign(scope.source.error(unvalued.get(names[0])!, reason), { unvalued: names });
  }
  const instructions = operations.map(instruction);
  const registers = Float64Array.from(values);
  return {
    ...{ used, listing: { operations, results, values, time: scope.inputs.length } },
    cost: instructions.length + scope.inputs.length,
    run(inputs, outputs) {
      for (let i = 0; i < inputs.length; i++) registers[i] = inputs[i];
      for (let i = 0; i < instructions.length; i++) instructions[i](registers);
      for (let i = 0; i < results.length; i++) outputs[i] = registers[results[i]];
    },
  };
}
