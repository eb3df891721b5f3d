import { significant } from '../../numerics/format-figure';
import { DAY } from './dates';
import { isNumber, parseNumber } from './numbers';
import type { Cell } from './table';

export interface Unit {
  unit: string;
  /** The unit without its prefix, or "s" for any time, and how many of those it is. */
  base: string;
  factor: number;
}

/** A number with its unit, such as "600s" or "1.2 mV". */
interface Quantity extends Unit {
  /** As written, since its decimal mark may be in doubt. */
  number: Cell;
}

// prettier-ignore
const PREFIXES: Record<string, number> = {
  '': 1, p: 1e-12, n: 1e-9, u: 1e-6, µ: 1e-6, μ: 1e-6, m: 1e-3, c: 1e-2, h: 100, k: 1e3, K: 1e3, M: 1e6, G: 1e9,
};
const PREFIXED = /^([pnuµμmchkKMG]?)(s|V|A|W|J|N|Pa|bar|Hz|Sa?\/s|g|m|[lL]|M|mol|Ω|[oO]hm|K)$/;
const UNPREFIXED =
  /^(?:[°º] ?[CF]?|℃|%|deg|rad|rpm|dBm?|ppm|ppb|psi|[a-zµμ]{1,4}\/[a-zL]{1,3}[²³]?)$/;
const TIMES: [name: RegExp, seconds: number][] = [
  [/^(?:msec|millisecond)s?$/i, 1e-3],
  [/^sec(?:ond)?s?$/i, 1],
  [/^min(?:ute)?s?$/i, 60],
  [/^(?:h|[Hh]rs?|[Hh]ours?)$/, 3600],
  [/^(?:d|[Dd]ays?)$/, DAY],
];
const NUMBER_AND_UNIT = /^(.*\d)\s?([\p{L}°℃%][^\d]{0,11})$/u;
const DURATION = /^(?:(\d+) ?d ?)?(?:(\d+) ?h ?)?(?:(\d+) ?m(?:in)? ?)?(?:(\d+(?:\.\d+)?) ?s)?$/;
const LONGEST_QUANTITY = 40;

export function unitNamed(unit: string): Unit | undefined {
  const seconds = TIMES.find(([name]) => name.test(unit))?.[1];
  if (seconds) return { unit, base: 's', factor: seconds };
  const [, prefix, base] = PREFIXED.exec(unit.replace(/(?<=^[numµμ])S$/, 's')) ?? [];
  if (base) return { unit, base, factor: PREFIXES[prefix] };
  return UNPREFIXED.test(unit) ? { unit, base: unit, factor: 1 } : undefined;
}

export function quantityIn(cell: Cell): Quantity | undefined {
  if (typeof cell === 'number' || cell.length > LONGEST_QUANTITY) return undefined;
  const [, number, name] = NUMBER_AND_UNIT.exec(cell) ?? [];
  const unit = number ? unitNamed(name) : undefined;
  if (!unit) return undefined;
  if (isNumber(number)) return { number, ...unit };
  // As "1 h 30 min".
  const parts = DURATION.exec(cell.replace(/\s/g, ' '))?.slice(1);
  if (!parts) return undefined;
  const [days, hours, minutes, seconds] = parts.map((part) => Number(part ?? 0));
  return { number: days * DAY + hours * 3600 + minutes * 60 + seconds, ...unitNamed('s')! };
}

/** A number whose decimal mark no column can prove: a comma is one unless there is a point. */
export function loneNumber(cell: Cell): number {
  if (typeof cell === 'number') return cell;
  return parseNumber(
    cell,
    cell.includes('.') || /(?:^|\D)[1-9]\d{0,2}(?:,000)+$/.test(cell) ? 'point' : 'comma',
  );
}

/** A quantity in its base unit, without the rounding that the product would show. */
export function inBaseUnit({ number, factor }: Quantity): number {
  return significant(loneNumber(number) * factor, 15);
}
