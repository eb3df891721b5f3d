import { median } from '../../../numerics/statistics';
import { DAY } from '../../tables/dates';

/** How a style shows a number, where that is not as a number. */
export type Format = 'date' | 'clock' | undefined;

/** The serial number of 1 January 1970, unless the workbook counts from 1904. */
export const UNIX_DAY = 25_569;
/** No record lasts 27 years by the clock, so a later time is a date, however it is shown. */
export const LONGEST_DURATION = 10_000;

export function customFormat(code: string): Format {
  const bare = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, '');
  if (/^(?:general|standard)/i.test(bare)) return undefined;
  return /[yd]/i.test(bare) ? 'date' : /[hs]/i.test(bare) ? 'clock' : undefined;
}

export function builtInFormat(id: number): Format {
  const within = (low: number, high: number) => id >= low && id <= high;
  if (within(18, 21) || within(32, 33) || within(45, 47)) return 'clock';
  return within(14, 22) || within(27, 36) || within(50, 58) ? 'date' : undefined;
}

/**
 * The decimals of a second to keep in a column of serial numbers. What lies below a millisecond is
 * usually rounding, but not where the rows come so fast that it changes their lags.
 */
export function decimalsFor(days: number[]): number {
  const milliseconds = days.slice(0, 1000).map((day) => day * DAY * 1000);
  const lag = median(milliseconds.slice(1).map((time, i) => Math.abs(time - milliseconds[i])));
  const isFiner = milliseconds.some((time) => Math.abs(time - Math.round(time)) > 0.05);
  // Fifteen digits hold a date to a hundredth of a millisecond.
  return lag < 100 && isFiner ? (days[0] < 1000 ? 6 : 5) : 3;
}

/** A count of days as ISO text. `unixDay` is the serial number of 1 January 1970. */
export function serialText(
  days: number,
  format: Format,
  unixDay: number,
  decimals: number,
): string {
  const unit = Number(`1e${decimals}`);
  const ticks = Math.round(days * DAY * unit);
  const seconds = Math.floor(ticks / unit);
  const fraction = ticks % unit ? `.${String(ticks % unit).padStart(decimals, '0')}` : '';
  const iso = new Date((seconds - unixDay * DAY) * 1000).toISOString().slice(0, -5) + fraction;
  if (format === 'date' || days > LONGEST_DURATION)
    return iso.replace(/T00:00:00$/, '').replace('T', ' ');
  return Math.floor(seconds / 3600) + iso.slice(iso.indexOf(':'));
}
