const ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof ORDERS)[number];

export const DAY = 86_400;

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const CLOCK = /^(\d{1,6}):(\d\d?)(?::(\d\d?))?(?:[.,](\d+))?(?:\s?([ap])\.?m\.?)?$/i;
const DAYS_AND_CLOCK = /^(\d{1,3})\.(\d\d:\d\d:\d\d)$/;
const DATE_AND_CLOCK = /^(.+?)(?:T|,?\s+)(\d\d?:\d\d.*?)\s?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const YEAR_AND_MONTH = /^(\d{4})[-/](\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_AND_NAME = /^(?:(\d\d?)\.?[ -])?([a-z]{3,9})\.?[ -](\d{4}|\d\d)$/i;
const NAME_AND_DAY = /^([a-z]{3,9})\.? (\d\d?),? (\d{4})$/i;
const LONGEST_DATE = 60;

/** Seconds in h:mm, h:mm:ss.s, d.hh:mm:ss or m:ss.s; NaN for anything else. */
export function parseClock(text: string): number {
  const [, days, rest] = DAYS_AND_CLOCK.exec(text) ?? [];
  if (days) return Number(days) * DAY + parseClock(rest);
  const match = CLOCK.exec(text);
  if (!match) return NaN;
  const [, first, second, third, fraction, half] = match;
  const parts = fraction && !third ? [0, first, second] : [first, second, third ?? 0];
  const [hours, minutes, seconds] = parts.map(Number);
  if (Number(second) > 59 || seconds > 60 || (half && hours > 12)) return NaN;
  const hour = half ? (hours % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hours;
  return hour * 3600 + minutes * 60 + seconds + (fraction ? Number(`0.${fraction}`) : 0);
}

/**
 * Seconds from the start of `firstDay` (days since 1970) to a date with an optional clock time;
 * NaN for anything else. A near origin keeps fractions of a second precise.
 */
export function parseDate(text: string, order: DateOrder, firstDay = 0): number {
  if (text.length > LONGEST_DATE) return NaN;
  const match = DATE_AND_CLOCK.exec(text);
  if (!match) return (parseDay(text, order) - firstDay) * DAY;
  const [, day, clock, zone] = match;
  return (parseDay(day, order) - firstDay) * DAY + parseClock(clock) - zoneOffset(zone);
}

export function isYearLast(text: string): boolean {
  return /^\d\d?[-/.]\d/.test(text);
}

/** The order that the text proves; `either` when it reads both ways, as 01/02/2024 does. */
export function dateOrderOf(text: string): DateOrder | 'either' | undefined {
  if (!isYearLast(text)) return undefined;
  const [dmy, mdy] = [parseDate(text, 'dmy'), parseDate(text, 'mdy')];
  if (Number.isNaN(dmy)) return Number.isNaN(mdy) ? undefined : 'mdy';
  // Those who write dates with points put the day first.
  if (Number.isNaN(mdy) || /^\d+\./.test(text)) return 'dmy';
  return dmy === mdy ? undefined : 'either';
}

/** Dates such as 20-02-29 may have the year first, if it is their last field that moves from row to row. */
export function oddsOfYearFirst(cells: string[]): 'likely' | 'possible' | undefined {
  const dates = cells.filter((cell) => /^\d\d[-/.]\d/.test(cell));
  const [dmy, mdy, ymd] = ORDERS.map((order) => dates.map((date) => parseDate(date, order)));
  const rises = (times: number[]) => times.every((time, i) => time >= (times[i - 1] ?? time));
  const changes = (field: number) =>
    dates
      .map((date) => date.split(/\D/)[field])
      .filter((part, i, all) => i > 0 && part !== all[i - 1]).length;
  if (dates.length === 0 || !rises(ymd)) return undefined;
  if (dmy.some(Number.isNaN) && mdy.some(Number.isNaN)) return 'likely';
  if (changes(2) <= Math.max(changes(0), changes(1))) return undefined;
  const hasClock = new Set(ymd.map((time) => time % DAY)).size > 1;
  return hasClock || !(rises(dmy) || rises(mdy)) ? 'likely' : 'possible';
}

export function isDate(text: string): boolean {
  return ORDERS.some((order) => !Number.isNaN(parseDate(text, order)));
}

function parseDay(text: string, order: DateOrder): number {
  let m: RegExpExecArray | null;
  if ((m = YEAR_FIRST.exec(text))) return dayNumber(m[1], +m[3], +m[4]);
  if ((m = YEAR_LAST.exec(text))) {
    if (order === 'ymd') return m[4].length > 2 ? NaN : dayNumber(m[1], +m[3], +m[4]);
    return order === 'dmy' ? dayNumber(m[4], +m[3], +m[1]) : dayNumber(m[4], +m[1], +m[3]);
  }
  if ((m = YEAR_AND_MONTH.exec(text))) return dayNumber(m[1], +m[2], 1);
  if ((m = DAY_AND_NAME.exec(text))) return dayNumber(m[3], monthOf(m[2]), +(m[1] ?? 1));
  if ((m = NAME_AND_DAY.exec(text))) return dayNumber(m[3], monthOf(m[1]), +m[2]);
  return NaN;
}

function monthOf(name: string): number {
  return MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1;
}

/** Days since 1970; NaN if there is no such day. */
export function dayNumber(yearText: string, month: number, day: number): number {
  const century = yearText.length > 2 ? 0 : Number(yearText) < 69 ? 2000 : 1900;
  const year = century + Number(yearText);
  const time = Date.UTC(year, month - 1, day);
  const exists = month >= 1 && month <= 12 && day >= 1 && time < Date.UTC(year, month, 1);
  return exists ? time / (1000 * DAY) : NaN;
}

function zoneOffset(zone = ''): number {
  const match = /^([+-])(\d\d):?(\d\d)?$/.exec(zone);
  if (!match) return 0;
  return (match[1] === '-' ? -1 : 1) * (Number(match[2]) * 3600 + Number(match[3] ?? 0) * 60);
}
