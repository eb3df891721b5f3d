import { pow } from '../numerics/elementary';
import { quote } from '../numerics/input-error';
import { FUNCTIONS, NUMBERS, type Builtin } from './builtins';
import { MAX_DEPTH, type Expression, type Operator } from './expression';
import type { Source } from './source';

/** A named formula, which is a function if it has parameters. */
export interface Definition {
  name: string;
  at: number;
  parameters: string[];
  body: Expression;
}

export interface Scope {
  source: Source;
  inputs: string[];
  definitions: Definition[];
  /** XPPAUT does not tell capitals from small letters. */
  ignoreCase?: boolean;
  /** Why t cannot be used, where the formulas are not a system's. */
  timeAdvice?: string;
}

type Instruction = (registers: Float64Array) => void;
type Reference = Extract<Expression, { name: string }>;

/** Twice what the longest text can hold, so only functions that multiply each other reach it. */
const MAX_TERMS = 20_000;
/** A level of brackets can hold a sum, a product, a power and a call. */
const MAX_TREE_DEPTH = 4 * MAX_DEPTH + 4;

const NO_TIME =
  'The time t cannot appear in a formula: the method needs an autonomous system, whose future depends on its state alone. ' +
  "Make the forcing part of the state: for cos(w*t), add c' = -w*s and s' = w*c, start them at c = 1 and s = 0, and use c.";

function instruction(operation: Operator | Builtin, to: number, a: number, b: number): Instruction {
  switch (operation) {
    case '+':
      return (r) => void (r[to] = r[a] + r[b]);
    case '-':
      return (r) => void (r[to] = r[a] - r[b]);
    case '*':
      return (r) => void (r[to] = r[a] * r[b]);
    case '/':
      return (r) => void (r[to] = r[a] / r[b]);
    default:
      return (r) => void (r[to] = operation(r[a], r[b]));
  }
}

/** Compiles formulas to a flat list of closures over numbered registers, the inputs first. */
class Compiler {
  readonly instructions: Instruction[] = [];
  readonly registers: number[];
  private readonly known = new Map<string, number>();
  private readonly definitions: Map<string, Definition>;
  /** The uses of definitions that are being expanded, outermost first. */
  private readonly expanding: Reference[] = [];
  private terms = 0;
  private depth = 0;

  constructor(private readonly scope: Scope) {
    this.registers = scope.inputs.map(() => 0);
    scope.inputs.forEach((name, register) => this.known.set(this.key(name), register));
    this.definitions = new Map(scope.definitions.map((entry) => [this.key(entry.name), entry]));
  }

  /** Returns the register that will hold the expression's value. */
  compile(node: Expression, locals = new Map<string, number>()): number {
    this.terms++;
    this.depth++;
    const register = this.translate(node, locals);
    this.depth--;
    return register;
  }

  private translate(node: Expression, locals: Map<string, number>): number {
    switch (node.type) {
      case 'number':
        return this.store(node.value);
      case 'name':
        return locals.get(this.key(node.name)) ?? this.lookUp(node);
      case 'call':
        return this.call(
          node,
          node.operands.map((operand) => this.compile(operand, locals)),
        );
      case 'negation':
        return this.emit('*', this.store(-1), this.compile(node.operand, locals));
      case 'power':
        return this.emit(pow, this.compile(node.base, locals), this.compile(node.exponent, locals));
      default:
        return node.links
          .map((link) => this.compile(link.operand, locals))
          .reduce((left, right, i) => this.emit(node.links[i].operator, left, right));
    }
  }

  private lookUp(use: Reference): number {
    const key = this.key(use.name);
    if (!this.known.has(key)) {
      const definition = this.definitions.get(key);
      this.known.set(key, definition ? this.expand(use, definition, []) : this.builtinNumber(use));
    }
    return this.known.get(key)!;
  }

  private builtinNumber({ name, at }: Reference): number {
    const value = NUMBERS.get(this.key(name));
    if (value !== undefined) return this.store(value);
    const { source, timeAdvice = NO_TIME } = this.scope;
    if (this.key(name) === 't') throw source.error(at, timeAdvice);
    if (FUNCTIONS.has(name)) throw source.error(at, `${name} is a function: write ${name}(…).`);
    throw source.error(at, `${quote(name)} has no value here. Check its spelling, or define it.`);
  }

  private call(use: Reference, operands: number[]): number {
    const definition = this.definitions.get(this.key(use.name));
    if (definition?.parameters.length) return this.expand(use, definition, operands);
    const builtin = FUNCTIONS.get(use.name.toLowerCase());
    if (!builtin) {
      throw this.scope.source.error(
        use.at,
        `${quote(use.name)} is not a known function. To multiply, write * before the bracket.`,
      );
    }
    this.checkCount(use, builtin.length, operands);
    return this.emit(builtin, operands[0], operands[1] ?? 0);
  }

  private expand(use: Reference, { parameters, body }: Definition, operands: number[]): number {
    const {
      expanding,
      scope: { source },
    } = this;
    this.checkCount(use, parameters.length, operands);
    if (expanding.some(({ name }) => this.key(name) === this.key(use.name))) {
      throw source.error(
        use.at,
        `${quote(use.name)} is defined in terms of itself. Break the circle.`,
      );
    }
    expanding.push(use);
    if (expanding.length > MAX_DEPTH || this.depth > MAX_TREE_DEPTH) {
      throw source.error(
        expanding[0].at,
        `The definitions used here nest more than ${MAX_DEPTH} deep. Flatten them.`,
      );
    }
    const register = this.compile(
      body,
      new Map(parameters.map((name, i) => [this.key(name), operands[i]])),
    );
    if (this.terms > MAX_TERMS) {
      throw source.error(
        expanding[0].at,
        `The functions used here expand to more than ${MAX_TERMS} terms. Simplify them.`,
      );
    }
    expanding.pop();
    return register;
  }

  private checkCount({ name, at }: Reference, count: number, operands: number[]): void {
    if (operands.length === count) return;
    throw this.scope.source.error(
      at,
      `${quote(name)} takes ${count} argument${count === 1 ? '' : 's'}, not ${operands.length}.`,
    );
  }

  private key(name: string): string {
    return this.scope.ignoreCase ? name.toLowerCase() : name;
  }

  private store(value: number): number {
    return this.registers.push(value) - 1;
  }

  private emit(operation: Operator | Builtin, a: number, b: number): number {
    const to = this.store(0);
    this.instructions.push(instruction(operation, to, a, b));
    return to;
  }
}

export interface Program {
  run(inputs: ArrayLike<number>, outputs: Float64Array): void;
  /** Roughly, the operations in one run. */
  cost: number;
}

export function compile(scope: Scope, formulas: Expression[]): Program {
  const compiler = new Compiler(scope);
  const results = formulas.map((formula) => compiler.compile(formula));
  const { instructions } = compiler;
  const registers = Float64Array.from(compiler.registers);
  return {
    cost: instructions.length + scope.inputs.length,
    run(inputs, outputs) {
      for (let i = 0; i < inputs.length; i++) registers[i] = inputs[i];
      for (let i = 0; i < instructions.length; i++) instructions[i](registers);
      for (let i = 0; i < results.length; i++) outputs[i] = registers[results[i]];
    },
  };
}
