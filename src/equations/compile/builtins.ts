import { cos, exp, log, pow, sin } from '../../numerics/elementary';

// Built on the portable functions, so that typed equations give the same digits everywhere.

function atan(x: number): number {
  if (Math.abs(x) > 1) return (Math.sign(x) * Math.PI) / 2 - atan(1 / x);
  let small = x;
  for (let halving = 0; halving < 3; halving++) small /= 1 + Math.sqrt(1 + small * small);
  let series = 0;
  for (let odd = 17; odd > 0; odd -= 2) series = 1 / odd - small * small * series;
  return 8 * small * series;
}

function atan2(y: number, x: number): number {
  if (x === 0) return (Math.sign(y) * Math.PI) / 2;
  return atan(y / x) + (x > 0 ? 0 : y < 0 ? -Math.PI : Math.PI);
}

function asin(x: number): number {
  return atan2(x, Math.sqrt((1 - x) * (1 + x)));
}

function acos(x: number): number {
  return Math.PI / 2 - asin(x);
}

function sinh(x: number): number {
  return Math.abs(x) < 1e-3 ? x + (x * x * x) / 6 : (exp(x) - exp(-x)) / 2;
}

function cosh(x: number): number {
  return (exp(x) + exp(-x)) / 2;
}

function tanh(x: number): number {
  return Math.abs(x) > 20 ? Math.sign(x) : sinh(x) / cosh(x);
}

/** By its series near 0, and by Laplace's continued fraction in the tail. */
function erfc(x: number): number {
  const bell = exp(-x * x) / Math.sqrt(Math.PI);
  let sum = 0;
  if (Math.abs(x) < 2) {
    for (let k = 40; k > 0; k--) sum = ((1 + sum) * 2 * x * x) / (2 * k + 1);
    return 1 - 2 * x * bell * (1 + sum);
  }
  for (let k = 60; k > 0; k--) sum = k / 2 / (x + sum);
  return (x < 0 ? 2 : 0) + bell / (x + sum);
}

function heaviside(x: number): number {
  return Math.min(1, Math.sign(x) + 1);
}

export type Builtin = (a: number, b: number) => number;

/** Each takes as many arguments as its `length`. A condition holds unless it is 0. */
export const FUNCTIONS = new Map(
  Object.entries<Builtin>({
    sin,
    cos,
    tan: (x) => sin(x) / cos(x),
    cot: (x) => cos(x) / sin(x),
    sec: (x) => 1 / cos(x),
    csc: (x) => 1 / sin(x),
    asin,
    acos,
    atan,
    acot: (x) => atan(1 / x),
    atan2,
    sinh,
    cosh,
    tanh,
    coth: (x) => 1 / tanh(x),
    sech: (x) => 1 / cosh(x),
    csch: (x) => 1 / sinh(x),
    asinh: (x) => Math.sign(x) * log(Math.abs(x) + Math.sqrt(x * x + 1)),
    acosh: (x) => log(x + Math.sqrt(x * x - 1)),
    atanh: (x) => log((1 + x) / (1 - x)) / 2,
    exp,
    log,
    ln: log,
    log10: (x) => log(x) / Math.LN10,
    log2: (x) => log(x) / Math.LN2,
    pow,
    sqrt: Math.sqrt,
    cbrt: (x) => Math.sign(x) * pow(Math.abs(x), 1 / 3),
    erf: (x) => 1 - erfc(x),
    erfc,
    abs: Math.abs,
    sign: Math.sign,
    heav: heaviside,
    floor: Math.floor,
    ceil: Math.ceil,
    min: Math.min,
    max: Math.max,
    mod: (a, b) => a - b * Math.floor(a / b),
    '<': (a, b) => Number(a < b),
    '>': (a, b) => Number(a > b),
    '<=': (a, b) => Number(a <= b),
    '>=': (a, b) => Number(a >= b),
    '==': (a, b) => Number(a === b),
    '!=': (a, b) => Number(a !== b),
    '&': (a, b) => Number(a !== 0 && b !== 0),
    '|': (a, b) => Number(a !== 0 || b !== 0),
    not: (a) => Number(a === 0),
  }),
);

/** Other names of the functions, from NumPy, XPPAUT and books, and the forms that the compiler expands. */
// prettier-ignore
const ALIASES = new Map(Object.entries({
  heaviside: 'heav', flr: 'floor', sgn: 'sign', cosec: 'csc', power: 'pow', fabs: 'abs',
  absolute: 'abs', minimum: 'min', maximum: 'max', where: 'if', if: 'if', shift: 'shift',
}));

export function builtinNamed(word: string): string | undefined {
  const name = word.toLowerCase().replace(/^arc/, 'a').replace(/^log_/, 'log');
  return FUNCTIONS.has(name) ? name : ALIASES.get(name);
}

export const NUMBERS = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['e', Math.E],
]);
