/*
 * What it takes to write a model once, as Python and as C. Formulas are the same text in both: C's
 * arithmetic and the functions of math.h, on doubles.
 */

/** A parameter of a function. An array is flat, and holds doubles. */
export interface Argument {
  name: string;
  isArray?: boolean;
}

/** Every function gives one array. In C it is written to a last parameter, which `gives` names. */
interface Signature {
  name: string;
  about: string;
  takes: Argument[];
  gives: string;
  isPublic?: boolean;
}

/** The routines that come ready written. `real` is the precision of a network's weights. */
export type Routine =
  'narrow' | 'dense' | 'gelu' | 'add' | 'add_scaled' | 'blend' | 'join' | 'solve' | 'integrate';

export interface Call {
  name: string;
  operands: string[];
  /** The lengths that C has to be told, after the operands. */
  sizes?: number[];
}

type Element = 'double' | 'real';

/** Statements are lists of lines. */
export interface Language {
  title: string;
  extension: string;
  comment(text: string): string;
  /** What stands between the header and the code, which may need imports and routines. */
  preamble(code: string, isSingle: boolean): string[];
  /** Weights, as `real`. */
  table(name: string, values: ArrayLike<number>, isSingle: boolean): string;
  define(signature: Signature, body: string[]): string;
  number(name: string, formula: string): string;
  integer(name: string, formula: string): string;
  array(name: string, formulas: string[], element?: Element): string;
  zeros(name: string, size: number): string;
  set(target: string, formula: string): string;
  /** Declares `name` as what a call gives. */
  call(name: string, size: number, call: Call, element?: Element): string[];
  /** Overwrites `name` with what a call gives. */
  update(name: string, call: Call): string;
  loop(counter: string, count: string | number, body: string[]): string[];
  give(gives: string, formulas: string[]): string[];
  giveArray(gives: string, name: string, size: number): string[];
  giveCall(gives: string, call: Call): string[];
  choose(condition: string, then: string, otherwise: string): string;
  /** An entry of an array of `real`, as a double. */
  widen(entry: string): string;
  /** A few lines that show the functions in use. */
  example(steps: ExampleStep[], arrays: Record<string, number[] | number>): string[];
}

interface ExampleStep {
  result: string;
  call: Call;
  isRepeated?: boolean;
}

/** A model's code, before its header and its routines. */
export interface Source {
  blocks: string[];
  isSingle: boolean;
  /** What the header says beyond the states and their ranges. */
  remarks: string[];
  /** The calls, and the arrays that they take: their values, or else their length. */
  example: Parameters<Language['example']>;
}

export interface CodeRequest {
  language: Language;
  /** For each state, whether the model learned its logarithm. */
  isLogged?: boolean[];
}

/** A number with a decimal point, so that C does not divide whole numbers. */
export function literal(value: number): string {
  if (!Number.isFinite(value))
    return Number.isNaN(value) ? 'NAN' : value > 0 ? 'INFINITY' : '(-INFINITY)';
  const text = /[.e]/.test(`${value}`) ? `${value}` : `${value}.0`;
  return value < 0 ? `(${text})` : text;
}

/** The fewest digits that give the same float32 back. */
export function weightText(value: number, isSingle: boolean): string {
  const digits = [6, 7, 8].find((count) => Math.fround(Number(value.toPrecision(count))) === value);
  return literal(isSingle ? Number(value.toPrecision(digits ?? 9)) : value).replace(/[()]/g, '');
}

export function entriesOf(array: string, count: number): string[] {
  return Array.from({ length: count }, (_, i) => `${array}[${i}]`);
}

export function indented(lines: string[]): string[] {
  return lines.flatMap((line) => line.split('\n')).map((line) => line && `    ${line}`);
}

const LINE = 92;

/** Items between brackets, on one line if they fit. */
export function listed(open: string, items: string[], close: string): string {
  const whole = `${open}${items.join(', ')}${close}`;
  if (whole.length <= LINE) return whole;
  const lines = [''];
  for (const item of items) {
    if (lines.at(-1) && lines.at(-1)!.length + item.length > LINE) lines.push('');
    lines[lines.length - 1] += `${item}, `;
  }
  return [open, ...indented(lines.map((line) => line.trimEnd())), close].join('\n');
}

/** The routines that some code calls. Compilers would warn of an unused one. */
export function routinesIn(code: string, routines: Record<Routine, string>): string[] {
  return Object.entries(routines).flatMap(([name, text]) =>
    new RegExp(`\\b${name}\\(`).test(code) ? text : [],
  );
}
