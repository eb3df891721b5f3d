import { builtinNamed } from '../compile/builtins';
import { IN_NAME, NAME, pattern } from '../syntax/names';
import type { Rewrite, Span } from '../syntax/source';

/* The many ways to write one thing, each rewritten to the way that the parser knows. */

const g = pattern('g');
const SIGNS: Record<string, string> = { '≤': '<=', '≥': '>=', '≠': '!=', '″': "''", '√': ' sqrt ' };

const PLAIN: Rewrite[] = [
  [/([≤≥≠″√])/g, (sign) => SIGNS[sign]],
  [/([\u0100-\u022f\u1e00-\u1eff]|[äëïöüÿ])/gi, (letter) => letter.normalize('NFD')],
  [g`\u0307([0-9₀-₉]+|_${IN_NAME}+)?`, "$1'"],
  [g`\u0308([0-9₀-₉]+|_${IN_NAME}+)?`, "$1''"],
  [/\b(?:np|numpy|jnp|math|torch)\.(\w+)/g, '$1'],
  // MATLAB's x.^2.
  [/(?<=[A-Za-z)])\.([*/^])/g, '$1'],
  [g`(?<=${IN_NAME})\[(\d+)\]`, '_$1'],
  // A concentration, unless the brackets hold a function's argument.
  [
    g`(?<=(\w{0,9}) ?)\[(${NAME})\](_?[0₀])?`,
    (before, name, start) => (builtinNamed(before) ? `[${name}]` : ` ${name}${start} `),
  ],
];

export function inPlainNotation(span: Span): Span {
  return span.rewrite(...PLAIN);
}

/** A factor may stand before the d, as in mdv/dt. */
const D = `(?<!${IN_NAME}{9})[dD] *`;
const ORDER = '\\^?([2-4²³⁴]) *';
const OVER_DT = '/ *[dD] ?[tT]';
const OF_TIME = '(?: *\\(t\\))? *';
const OPERAND = `(?:\\( *(${NAME}) *\\)|(${NAME}))`;

const primed = (order: string, ...name: string[]): string =>
  ` ${name.join('')}${"'".repeat(Number(order.normalize('NFKC') || 1))} `;

const LEIBNIZ: Rewrite[] = [
  [g`${D}${ORDER}${OPERAND}${OF_TIME}${OVER_DT} *\^?[2-4²³⁴]`, primed],
  [g`${D}()${OPERAND}${OF_TIME}${OVER_DT}(?!${IN_NAME})`, primed],
  [g`${D}(?:${ORDER})?${OVER_DT}(?: *\^?[2-4²³⁴])? *${OPERAND}`, primed],
];

/** dx/dt, d²x/dt² and d/dt x become x' and x''. */
export function withPrimes(span: Span): Span {
  return span.text.includes('/') ? span.rewrite(...LEIBNIZ) : span;
}
