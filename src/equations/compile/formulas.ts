import { type Language, literal } from '../../codegen/language';
import { operationsFor } from './derivatives';
import type { Listing } from './program';

/* A compiled program as formulas in another language. */

/** The built-ins that math.h does not have under their own name, with `a` and `b` for their operands. */
// prettier-ignore
const FORMS: Record<string, string> = {
  cot: '(1.0 / tan(a))', sec: '(1.0 / cos(a))', csc: '(1.0 / sin(a))', acot: 'atan(1.0 / a)',
  coth: '(1.0 / tanh(a))', sech: '(1.0 / cosh(a))', csch: '(1.0 / sinh(a))', ln: 'log(a)',
  abs: 'fabs(a)', min: 'fmin(a, b)', max: 'fmax(a, b)', mod: '(a - b * floor(a / b))',
  pow: 'pow(a, b)', atan2: 'atan2(a, b)',
};

/** A built-in that is written as a conditional: its condition, and its two values. */
function choiceOf(name: string, { choose }: Language): [string, string, string] | undefined {
  if (/^[<>=!]/.test(name)) return [`a ${name} b`, '1.0', '0.0'];
  const isTrue = choose('b != 0.0', '1.0', '0.0');
  const choices: Record<string, [string, string, string]> = {
    heav: ['a >= 0.0', '1.0', '0.0'],
    sign: ['a > 0.0', '1.0', choose('a < 0.0', '-1.0', '0.0')],
    not: ['a == 0.0', '1.0', '0.0'],
    '&': ['a != 0.0', isTrue, '0.0'],
    '|': ['a != 0.0', '1.0', isTrue],
    then: ['a == 0.0', '0.0', 'b'],
    else: ['a == 0.0', 'b', '0.0'],
  };
  return choices[name];
}

const BINDING: Record<string, number | undefined> = { '+': 1, '-': 1, '*': 2, '/': 2 };
const TIGHT = 3;
/** A longer formula that is needed twice gets a variable. */
const LONGEST_REPEATED = 24;

/**
 * The results, and the statements that come before them. `inputs` has a name for each input and for
 * the time, with the formula that it is bound to if it is read.
 */
export function formulasOf(
  listing: Listing,
  inputs: [name: string, formula: string][],
  language: Language,
): { lines: string[]; results: string[] } {
  const operations = operationsFor(listing.results, listing);
  const uses = [
    ...listing.results,
    ...operations.flatMap(({ name, a, b }) => (a === b && !BINDING[name] ? [a] : [a, b])),
  ];
  const lines = inputs.flatMap(([name, formula], register) =>
    uses.includes(register) && name !== formula ? language.number(name, formula) : [],
  );
  const written = new Map(inputs.map(([text], register) => [register, { text, binding: TIGHT }]));
  const operand = (register: number, least: number): string => {
    const { text, binding } = written.get(register) ?? {
      text: literal(listing.values[register]),
      binding: TIGHT,
    };
    return binding < least ? `(${text})` : text;
  };

  for (const { name, to, a, b } of operations) {
    const choice = choiceOf(name, language);
    const form = choice ? language.choose(...choice) : (FORMS[name] ?? `${name}(a)`);
    const isPlainCall = /^\w+\(a(, b)?\)$/.test(form);
    let binding = BINDING[name] ?? TIGHT;
    let text = BINDING[name]
      ? `${operand(a, binding)} ${name} ${operand(b, binding + 1)}`
      : form.replace(/\b[ab]\b/g, (mark) => operand(mark === 'a' ? a : b, isPlainCall ? 0 : TIGHT));
    text = text.replace(/^\(-1\.0\) \* (?=[a-z(])/i, '-');
    if (text.length > LONGEST_REPEATED && uses.indexOf(to) !== uses.lastIndexOf(to)) {
      lines.push(language.number(`term_${to}`, text));
      [text, binding] = [`term_${to}`, TIGHT];
    }
    written.set(to, { text, binding });
  }
  return { lines, results: listing.results.map((register) => operand(register, 0)) };
}

// prettier-ignore
const RESERVED = new Set(`
  auto break case char const continue default do double else enum extern float for goto if inline int long register
  restrict return short signed sizeof static struct switch typedef union unsigned void volatile while bool true false asm
  typeof nullptr constexpr alignas alignof linux unix i386 signgam Field NAN INFINITY HUGE MAXFLOAT
  False None True and as assert async await class def del elif except finally from global import in is lambda nonlocal not
  or pass raise try with yield np math real state inputs time slope next values
  sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp log log10 log2 pow sqrt cbrt erf erfc fabs floor
  ceil fmin fmax`.trim().split(/\s+/));

/** Names that both languages allow, as like these as can be. */
export function identifiersFor(names: string[]): string[] {
  const taken = new Set(RESERVED);
  return names.map((name) => {
    let word = name.normalize('NFKD').replaceAll("'", '_t').replace(/\W/g, '');
    // The macros of math.h are in capitals, with an underscore.
    if (!/^[A-Za-z]/.test(word) || /^(term|M|FP|HUGE|MATH|math)_/.test(word)) word = `v${word}`;
    while (taken.has(word)) word += '_';
    taken.add(word);
    return word;
  });
}
