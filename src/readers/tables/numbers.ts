export type Decimal = 'point' | 'comma';

const PLAIN = {
  point: /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/,
  comma: /^[+-]?(?:\d+(?:,\d+)?|,\d+)(?:[eE][+-]?\d+)?$/,
};
/** Thousands marks, also in the Indian manner: 12,34,567. */
const GROUPED = {
  point: /^[+-]?[1-9](?:\d{0,2}(?:[, '’]\d{3})+|\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:[. '’]\d{3})+(?:,\d+)?$/,
};
const MISSING = /^(?:|[-–—?.]+|:|[+-]?(?:nan|inf|infinity)|na|n\/a|null|none|missing|#.*)$/i;
const LONGEST_NUMBER = 400;

/** NaN unless all of the text is one finite number. */
export function parseNumber(text: string, decimal: Decimal): number {
  const value = PLAIN[decimal].test(text) ? plain(text, decimal) : typeset(text, decimal);
  return Number.isFinite(value) ? value : NaN;
}

/** The decimal mark that the text proves; `either` when it reads both ways, as 1,234 does. */
export function decimalOf(text: string): Decimal | 'either' | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const [point, comma] = [parseNumber(text, 'point'), parseNumber(text, 'comma')];
  if (Number.isNaN(point)) return Number.isNaN(comma) ? undefined : 'comma';
  return Number.isNaN(comma) ? 'point' : 'either';
}

export function isNumber(text: string): boolean {
  return !Number.isNaN(parseNumber(text, 'point')) || !Number.isNaN(parseNumber(text, 'comma'));
}

/** Whether the text is one of the usual ways to write "no value". */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

function plain(text: string, decimal: Decimal): number {
  return Number(decimal === 'comma' ? text.replace(',', '.') : text);
}

/** Unicode minus signs, a ledger's (0.3) and 0.3-, full-width digits, Fortran's D exponent and thousands marks. */
function typeset(text: string, decimal: Decimal): number {
  if (text.length > LONGEST_NUMBER) return NaN;
  const ascii = text
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .replace(/\s/g, ' ')
    .replace(/^\( ?([\d.,][^()]*?) ?\)$|^([\d.,].*?) ?-$/, '-$1$2')
    .replace(/(?<=\d)[dD](?=[+-]\d+$)/, 'e');
  if (PLAIN[decimal].test(ascii)) return plain(ascii, decimal);
  if (!GROUPED[decimal].test(ascii)) return NaN;
  return plain(ascii.replace(decimal === 'comma' ? /[. '’]/g : /[, '’]/g, ''), decimal);
}
