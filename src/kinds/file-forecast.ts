import type { Calendar } from '../data/calendar';
import { lagsUpTo, timesAfter } from '../data/lags';
import type { Stretch } from '../data/rows';
import { InputError } from '../numerics/input-error';
import { message, type Message, setting } from '../numerics/message';
import { rootMeanSquare } from '../numerics/statistics';
import type { ReadOptions } from '../readers/options';

/* The options, schedule and result of a forecast of a file, whether of states or of a field. */

export interface FileForecastOptions {
  /** How many rows are history. */
  warm?: number;
  /** The last time, which may lie past the file's end, and the time between the forecast's rows. */
  to?: number;
  lag?: number;
  reading?: ReadOptions;
}

export interface FileForecast {
  names: string[];
  /** One for each row after the history, in the file's own time and units. */
  times: number[];
  /** Set where the file has dates. */
  calendar?: Calendar;
  states: number[][];
  /** When the forecast began, if that is before its first row. */
  startTime?: number;
  /** The ends of the interval, if one was asked for, shaped like `states`. */
  low?: number[][];
  high?: number[][];
  /** Where the file has values to compare with: of each state or channel, and of them all together. */
  rmse?: { names: string[]; each: number[]; all: number };
  /** Of a file: how many rows were history, and its values after them, row by row. */
  warm?: number;
  measured?: Float64Array | Float32Array;
  warnings: Message[];
}

/** Beyond this the output would not fit in a string. */
const MOST_VALUES = 20_000_000;

export function checkOutput(rows: number, dimension: number): void {
  if (rows * dimension <= MOST_VALUES) return;
  throw new InputError(
    message`${rows} states of ${dimension} values are too many. Choose an earlier ${setting('to')} or a longer ${setting('lag')}.`,
  );
}

export function firstStretch<T>(segments: T[], warnings: Message[]): T {
  if (segments.length === 0) throw new InputError('The file has no rows with a time.');
  if (segments.length > 1)
    warnings.push(
      `The file holds ${segments.length} runs or stretches, and only the first is forecast.`,
    );
  return segments[0];
}

/** The rows of history: `warm` if it is given, else all that are `filled`, or just those `wanted` if that leaves nothing to forecast. */
function warmRows(
  { warm, to }: FileForecastOptions,
  { length, filled, wanted }: Record<'length' | 'filled' | 'wanted', number>,
): number {
  if (warm !== undefined && warm > length)
    throw new InputError(
      message`${setting('warm')} is ${warm}, and the file has only ${length} rows.`,
    );
  return (
    warm ?? Math.max(1, filled < length || to !== undefined ? filled : Math.min(wanted, length - 1))
  );
}

/** The file's times after the history, cut at `to` or carried on to it. */
function timesAhead(
  all: Float64Array,
  warm: number,
  { to, lag }: FileForecastOptions,
  usualLag: number,
): Float64Array {
  const end = all[all.length - 1];
  const filed = all.subarray(warm).filter((time) => time <= (to ?? end));
  const beyond =
    to !== undefined && to > end
      ? timesAfter(
          lagsUpTo(to - end, () => lag ?? usualLag),
          end,
        ).with(-1, to)
      : [];
  if (filed.length + beyond.length > 0) return Float64Array.from([...filed, ...beyond]);
  throw new InputError(
    message`No row is left to forecast. Choose a smaller ${setting('warm')}, or a later ${setting('to')}.`,
  );
}

/** How many of a file's rows are history, if the model reads `wanted`, and the times to forecast. */
export function scheduleIn(
  { times, states }: Stretch,
  options: FileForecastOptions,
  wanted: number,
  usualLag: number,
): { warm: number; times: Float64Array } {
  const width = states.length / times.length;
  const filled = Math.floor(states.findLastIndex(Number.isFinite) / width) + 1;
  const warm = warmRows(options, { length: times.length, filled, wanted });
  const ahead = timesAhead(times, warm, options, usualLag);
  checkOutput(ahead.length, width);
  return { warm, times: ahead };
}

/** The times from `start` to the last of `times`, one `lag` apart. */
export function timesByLag(
  start: number,
  times: Float64Array,
  lag: number,
  width: number,
): Float64Array {
  const end = times[times.length - 1];
  const lags = lagsUpTo(end - start, () => lag);
  checkOutput(lags.length, width);
  return Float64Array.from(timesAfter(lags, start).with(-1, end));
}

/** The `rmse` of a forecast, which is left out if no state had a value to compare with. */
export function withRmse(names: string[], each: number[]): Pick<FileForecast, 'rmse'> {
  const compared = each.filter((error) => !Number.isNaN(error));
  return compared.length > 0 ? { rmse: { names, each, all: rootMeanSquare(compared) } } : {};
}
