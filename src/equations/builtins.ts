import { cos, exp, log, pow, sin } from '../numerics/elementary';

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

function heaviside(x: number): number {
  return Math.min(1, Math.sign(x) + 1);
}

export type Builtin = (a: number, b: number) => number;

/** Each takes as many arguments as its `length`. */
export const FUNCTIONS = new Map(
  Object.entries<Builtin>({
    sin,
    cos,
    tan: (x) => sin(x) / cos(x),
    asin,
    acos,
    atan,
    arcsin: asin,
    arccos: acos,
    arctan: atan,
    atan2,
    sinh,
    cosh,
    tanh: (x) => (Math.abs(x) > 20 ? Math.sign(x) : sinh(x) / cosh(x)),
    sech: (x) => 1 / cosh(x),
    exp,
    log,
    ln: log,
    log10: (x) => log(x) / Math.LN10,
    log2: (x) => log(x) / Math.LN2,
    pow,
    sqrt: Math.sqrt,
    abs: Math.abs,
    sign: Math.sign,
    heav: heaviside,
    heaviside,
    floor: Math.floor,
    flr: Math.floor,
    ceil: Math.ceil,
    min: Math.min,
    max: Math.max,
    mod: (a, b) => a - b * Math.floor(a / b),
  }),
);

export const NUMBERS = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['e', Math.E],
]);
