import { quote } from '../../numerics/input-error';
import { HIGHEST_ORDER } from '../../numerics/pde/spectral/pde';
import { MAX_STATES } from '../limits';
import { type Clause, type Clauses, rewritten, sidesOf, wordsOf } from '../notations/clauses';
import { IN_NAME, NAME, pattern, underived } from '../syntax/names';
import type { Rewrite, Source } from '../syntax/source';
import { isCondition } from './ends';

/*
 * The many ways to write a partial derivative, rewritten to those that the parser knows: u' by the
 * time, and by x the name u_xx, a ∂ before a factor, or an ₓ after a bracket.
 */

const g = pattern('g');
const ORDER = '(?:\\^ *(\\d)|([²³⁴]))? *';
const SUBSCRIPTED = pattern()`^(${NAME}?)_([txyz]+)$`;
const NAMES = g`(?<!${IN_NAME})(${NAME})`;
const PARTIALS = g`(∂|(?<!${IN_NAME})${NAME}?)_([txyz]+)(?!${IN_NAME})`;
const SIGNS = /[∂∇]|\\partial|\\nabla/;

/** A derivative as ∂_xx, with one letter for each order. Without a name, it applies to what follows. */
function derivative(name: string, letter: string, order: string): string {
  const letters = letter.repeat(Number(order.normalize('NFKC') || 1));
  return name ? ` (∂_${letters} ${name}) ` : ` ∂_${letters} `;
}

const INTO_SUBSCRIPTS: Rewrite[] = [
  [/\\partial(?![A-Za-z]) */g, '∂'],
  [/(?:\\nabla|∇) *(?:\^ *([24])|([²⁴]))/g, (plain, raised) => derivative('', 'x', plain + raised)],
  [/\\nabla|∇/g, ' ∂_x '],
  [/\\frac *\{ *([∂d][^{}]*)\} *\{ *([∂d] *[txyz] *(?:\^\d *)?)\}/g, ' $1/$2 '],
  [
    g`(?:∂|(?<!${IN_NAME})d) *${ORDER}(${NAME})? *(?:\(x *, *t\) *)?/ *[∂d] ?([txyz])(?![A-Za-z])(?: *\^ *\d|[²³⁴])?`,
    (plain, raised, name, letter) => derivative(name, letter, plain + raised),
  ],
  [
    /∂(?:\^(\d) *|([²³⁴]))_([txyz])/g,
    (plain, raised, letter) => derivative('', letter, plain + raised),
  ],
  [
    /∂_?([txyz]) *(?:\^ *(\d)|([²³⁴]))/g,
    (letter, plain, raised) => derivative('', letter, plain + raised),
  ],
  [/∂_?([txyz]+)/g, ' ∂_$1 '],
];

const LAPLACIAN: Rewrite = [
  g`(?<![A-Za-z_])(?:Δ|Delta(?!${IN_NAME}))( *\^ *2|²)?`,
  (twice) => (twice ? ' ∂_xxxx ' : ' ∂_xx '),
];

const INTO_MARKS: Rewrite[] = [
  [
    g`\( *∂_(t+) +(${NAME}) *\)|∂_(t+) +(${NAME})`,
    (...parts) => primed(parts[1] + parts[3], parts[0] + parts[2]),
  ],
  [/∂_(x+) /g, (letters) => '∂'.repeat(letters.length)],
  [/(?<=[)\]}]) ?_(x+)(?![A-Za-z])/g, (letters) => 'ₓ'.repeat(letters.length)],
  [g`(?<=${IN_NAME}|') *\( *(?:x *, *t|t *, *x) *\)`, ' '],
  [/\( *x *, *(?:t *= *)?0 *\)|\( *(?:t *= *)?0 *, *x *\)/g, '(0)'],
];

function primed(name: string, letters: string): string {
  return name + "'".repeat(letters.length);
}

/** u_t is u', unless it is defined, and used, as a name beside which there is no u. */
function withPrimes(clauses: Clause[]): Clause[] {
  const [all, used] = [sidesOf(clauses), clauses.map(({ right }) => right)].map(
    (sides) => new Set(wordsOf(sides)),
  );
  const heads = new Set(clauses.map(({ left }) => left.text));
  const reveal = (word: string): string => {
    const [, name, letters = ''] = SUBSCRIPTED.exec(word) ?? [];
    const isName = heads.has(word) && used.has(word) && !all.has(name);
    return /^t+$/.test(letters) && !isName ? primed(name, letters) : word;
  };
  return rewritten(clauses, [NAMES, reveal]);
}

function faultOf(letters: string): string | undefined {
  if (/[yz]/.test(letters)) return 'A typed PDE has one dimension, x.';
  if (letters.includes('t'))
    return 'Mixed derivatives, and those of a formula by t, are not supported.';
  if (letters.length > HIGHEST_ORDER) return 'Derivatives by x go up to the fourth, u_xxxx.';
  return undefined;
}

function refuseUnsupported(source: Source, clauses: Clause[], fields: string[]): void {
  for (const side of sidesOf(clauses)) {
    for (const { 0: word, 1: name, 2: letters, index } of side.text.matchAll(PARTIALS)) {
      const fault = (name === '∂' || fields.includes(name)) && faultOf(letters);
      if (fault) throw source.error(side.placeOf(index), `${quote(word)} cannot be used. ${fault}`);
    }
  }
}

/**
 * The clauses, if they hold a partial derivative. A name such as u_t or v_x may also be just a name,
 * so this is for a text that cannot be read as it stands.
 */
export function revealPartials(source: Source, written: Clauses): Clauses | undefined {
  const heads = new Set(written.equalities.map(({ left }) => left.text));
  const laplacian = [...heads].some((head) => /^(Δ|Delta)/.test(head)) ? [] : [LAPLACIAN];
  const equalities = withPrimes(
    rewritten(written.equalities, ...INTO_SUBSCRIPTS, ...laplacian, ...INTO_MARKS),
  );
  const [sides, writtenSides] = [equalities, written.equalities].map(sidesOf);
  const words = [...new Set(wordsOf(sides))];
  const derived = words.filter((word) => word.endsWith("'"));
  const fields = derived.slice(0, 2 * MAX_STATES).map((word) => underived(word)[0]);
  const isOfField = (word: string): boolean =>
    fields.some((name) => word.includes(`${name}_x`)) && !heads.has(word);
  const isSpatial =
    !fields.includes('x') &&
    fields.length > 0 &&
    (sides.some(({ text }) => /[∂ₓ]/.test(text)) ||
      words.some(isOfField) ||
      written.ranges.some(({ left }) => left.text === 'x'));
  const writtenWords = [...new Set(wordsOf(writtenSides))];
  const isRevealed =
    writtenSides.some(({ text }) => SIGNS.test(text)) ||
    fields.some((name) => writtenWords.some((word) => word.startsWith(`${name}_t`)));
  if (!isSpatial && !isRevealed) return undefined;
  refuseUnsupported(source, equalities, fields);
  const conditions = equalities.filter((clause) => isCondition(clause, fields));
  return {
    ...written,
    equalities: equalities.filter((clause) => !conditions.includes(clause)),
    conditions,
    isSpatial,
  };
}
