import { builtinNamed } from '../compile/builtins';
import { GREEK_NAME, IN_NAME, NAME, pattern } from '../syntax/names';
import type { Rewrite, Span } from '../syntax/source';

const g = pattern('g');
/** The end of a command's name. */
const END = '(?![A-Za-z])';

// prettier-ignore
const OPERATORS: Record<string, string> = {
  cdot: '*', times: '*', div: '/', le: '<=', leq: '<=', ge: '>=', geq: '>=', ne: '!=', neq: '!=',
  lt: '<', gt: '>', in: '∈', vert: '|', lvert: '|', rvert: '|', quad: ';', qquad: ';',
};

/** Into plain text, but for \frac, which the parser reads. A command that is left is unknown. */
const REWRITES: Rewrite[] = [
  [/\\\\(?:\[\w+\])?/g, ';'],
  [/\\left *\\\{ *(?=\\begin|$)|\\(?:left|right)\./g, ' '],
  [/\\(?:begin|end|label|tag)\*?\{[^{}]*\}(?:\{[lcr\d]+\})?/g, ' '],
  [/\\(?:nonumber|notag|displaystyle|[,;:! ()[\]])|[$&~]/g, ' '],
  [g`\\(?:left|right|[bB]igg?[lr]?)${END} *\\?([^a-z\\])`, '$1'],
  [g`\\(?:left|right)${END}`, ' '],
  [/\\([{}])/g, '$1'],
  [/\\(?:math[a-z]+|text[a-z]*|operatorname|boldsymbol) *\{([^{}]*)\}|\\rm\b/g, ' $1 '],
  [/\^ *\{ *\\prime *\\prime *\}/g, "''"],
  [/\^ *(?:\{ *\\prime *\}|\\prime)/g, "'"],
  [/\\infty/g, 'inf'],
  [g`\\(?:var)?(${GREEK_NAME}|ell)${END}`, ' $1 '],
  // A subscript is one character, one name of a command, or what its braces hold.
  [/(?<! ) *_ *\{([^{}]*)\}/g, (inside) => `_${inside.replace(/[ ,]/g, '')} `],
  [/(?<! ) +_ *|_ +/g, '_'],
  [/\^ *\{ *(\d) *\}/g, '^$1 '],
  [
    g`\\(d+)ot${END} *(?:\{ *(${NAME}) *\}|(${GREEK_NAME}|[A-Za-z]))(?: *(_${IN_NAME}+))?`,
    (dots, braced, bare, subscript) => ` ${braced}${bare}${subscript}${"'".repeat(dots.length)} `,
  ],
  [/\\[dtc]frac/g, '\\frac'],
  [/\\frac *(\d) *(\d)/g, '\\frac{$1}{$2}'],
  [/\\frac *\{( *d[^{}]*)\} *\{ *d *t *(\^\d *)?\}/g, ' $1/dt$2 '],
  [/\\sqrt *\[3\]/g, 'cbrt'],
  [
    /\\(?!frac|sqrt *\[)([A-Za-z]+)/g,
    (name) => (Object.hasOwn(OPERATORS, name) ? OPERATORS[name] : asFunction(name)),
  ],
];

function asFunction(name: string): string {
  return builtinNamed(name) ? ` ${name}` : `\\${name}`;
}

/** The statements on a line that may be LaTeX. */
export function fromLatex(line: Span): Span[] {
  return /[\\$]|^&|& *=|[_^]\{/.test(line.text) ? line.rewrite(...REWRITES).split(/;/) : [line];
}
