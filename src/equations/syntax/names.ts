const LETTERS = 'A-Za-z_Α-ΡΣ-Ωα-ωϑϕϵ';
const DIGITS = '0-9₀-₉';

/** From α to ω, as Unicode orders them. */
const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );
const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

/* Patterns, to build others from. */
export const IN_NAME = `[${LETTERS}${DIGITS}]`;
export const NAME = `[${LETTERS}]${IN_NAME}*`;
/** A name from its very start, with any primes: x, k_on or x''. */
export const WORD = `(?<![${LETTERS}][${DIGITS}]{0,9})${NAME}(?: *')*`;
export const GREEK_NAME = `(?:${[...GREEK, ...GREEK.map(capitalised)].join('|')})`;
/** What a book prints as one letter: k, omega, x1 or v_max. */
export const SYMBOL = `(?:${GREEK_NAME}|(?!_)[${LETTERS}])(?:[${DIGITS}]+|_${IN_NAME}+)?`;
export const NUMBER = '(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?';

/** Builds a regular expression from a template that needs no doubled backslashes. */
export function pattern(flags = ''): (parts: TemplateStringsArray, ...pieces: string[]) => RegExp {
  return (parts, ...pieces) => new RegExp(String.raw(parts, ...pieces), flags);
}

const WHOLE_SYMBOL = pattern()`^${SYMBOL}$`;
export const WORDS = pattern('g')`(${WORD})`;

export function isSymbol(name: string): boolean {
  return WHOLE_SYMBOL.test(name);
}

export function wordsIn(text: string): string[] {
  return (text.match(WORDS) ?? []).map((word) => word.replaceAll(' ', ''));
}

/** Splits x'' into the name x and the order 2. */
export function underived(word: string): [name: string, order: number] {
  const name = word.replace(/'.*/, '');
  return [name, word.length - name.length];
}

/** The same for names that are typeset alike: ω₀, omega_0 and omega0. */
export function spelling(name: string): string {
  return name
    .normalize('NFKC')
    .replace(/[α-ω]/g, (letter) => GREEK[letter.charCodeAt(0) - 0x3b1])
    .replace(/[Α-Ω]/g, (letter) => capitalised(GREEK[letter.charCodeAt(0) - 0x391]))
    .replace(/(?<=.)_(?=.)/g, '');
}

export function inWords(items: string[]): string {
  const shown = items.length > 12 ? [...items.slice(0, 10), `${items.length - 10} more`] : items;
  return new Intl.ListFormat('en-GB').format(shown);
}
