import { builtinNamed } from '../compile/builtins';
import { GREEK_NAME, IN_NAME, NAME, pattern } from '../syntax/names';
import { closingOf, type Rewrite, type Span } from '../syntax/source';

const g = pattern('g');
const MOST_FRACTIONS = 200;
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
  [/\\left *\\\{ *$|\\(?:left|right)\./g, ' '],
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
  // Nested ones are one name, and are taken from the inside.
  ...Array<Rewrite>(3).fill([
    /(?<! ) *_ *\{([^{}]*)\}/g,
    (inside) => `_${inside.replace(/[ ,\\]/g, '')} `,
  ]),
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

/** The brace before a system of equations, which is never closed. */
const SYSTEM_BRACE = /\\left *\\\{(?=[ {]*\\begin)/g;

const spacesFor = (text: string): string => ' '.repeat(text.length);

function asFunction(name: string): string {
  return builtinNamed(name) ? ` ${name}` : `\\${name}`;
}

/** Plain TeX's {a \over b}, as \frac{a}{b}. */
function withoutOver(line: Span): Span {
  for (
    let at, room = MOST_FRACTIONS;
    room-- > 0 && (at = line.text.search(/\\over(?![A-Za-z])/)) >= 0;
  ) {
    const open = [...line.text.slice(0, at).matchAll(/\{/g)].findLast(
      ({ index }) => closingOf(line.text, index) > at,
    );
    if (!open) break;
    const [before, above, below] = [
      line.slice(0, open.index),
      line.slice(open.index, at),
      line.slice(at + '\\over'.length),
    ];
    line = before.join(' \\frac', above).join('}{', below);
  }
  return line;
}

/** Wikipedia wraps a formula as {\displaystyle …}, and its pages put the formula as it is shown before that. */
export function unwrapped(typed: Span): Span {
  const text = typed.overwritten(typed.text.replace(SYSTEM_BRACE, spacesFor));
  const characters = text.text.split('');
  const blank = (from: number, to: number): unknown => characters.fill(' ', from, to);
  let done = 0;
  for (const { 0: head, index } of text.text.matchAll(
    /\{ *\\(?:display|text)style|\{(?= *\\begin)/g,
  )) {
    const close = closingOf(text.text, index);
    if (close === characters.length) break;
    if (index >= done && head.length > 1) {
      const shown = Math.max(done, text.text.lastIndexOf('\n', index) + 1);
      const isStatement = text.text.slice(index, close).includes('=');
      // A wrapper within a line of LaTeX is only a style.
      if (/[\\&]/.test(text.text.slice(shown, index))) continue;
      blank(shown, isStatement ? index : close);
      characters[close] = ';';
      done = close + 1;
    } else if (characters[close] !== ';') blank(close, close + 1);
    blank(index, index + head.length);
  }
  return text.overwritten(characters.join('').replace(/^:* *<math[^>]*>|<\/?math>/gm, spacesFor));
}

/** The statements on a line that may be LaTeX. */
export function fromLatex(line: Span): Span[] {
  return /[\\$]|^&|& *=|[_^]\{/.test(line.text)
    ? withoutOver(line)
        .rewrite(...REWRITES)
        .split(/;/)
    : [line];
}
