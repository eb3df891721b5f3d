import { type Calendar, MILLISECONDS } from '../../data/calendar';
import { significant } from '../../numerics/format-figure';
import { quote } from '../../numerics/input-error';
import { changeOf, message, setting } from '../../numerics/message';
import { extent, median } from '../../numerics/statistics';
import { serialText, UNIX_DAY } from '../formats/workbooks/serial-dates';
import { OptionError, type ReadOptions } from '../options';
import { DAY } from '../tables/dates';
import type { Column, Roles } from '../tables/table';
import type { Warnings } from '../warnings';
import type { Recording } from './recording';

/** A spreadsheet's numbers for the years 1980 to 2049. */
const LIKELY_SERIALS = [29_221, 54_789];

/** What dates and clock times are counted in; plain numbers keep their own unit. */
export type TimeUnit = 'days' | 'seconds' | undefined;

export function timeUnitOf(roles: Roles[]): TimeUnit {
  const columns = roles.flatMap(({ time }) => (time && time.kind !== 'number' ? [time] : []));
  if (columns.length === 0) return undefined;
  const inDays = columns.every(({ values }) => !values.some((seconds) => seconds % DAY));
  return inDays ? 'days' : 'seconds';
}

/** The unit for a model that names none: the one in which the file's lags are nearer its own. */
export function timeUnitNear(roles: Roles, typicalLag = NaN): TimeUnit {
  const own = timeUnitOf([roles]);
  if (!own) return undefined;
  const { values } = roles.time!;
  const lags = values.map((time, i) => Math.abs(time - values[i - 1])).filter((lag) => lag > 0);
  const ratio = median(lags) / typicalLag;
  if (Number.isNaN(ratio)) return own;
  return ratio > Math.sqrt(DAY) ? 'days' : 'seconds';
}

/** Each file is counted from its own earliest time, so files that begin apart have no one calendar. */
export function calendarOf(roles: Roles[], unit: TimeUnit): { calendar?: Calendar } {
  const firsts = roles.map(({ time }) =>
    time && time.kind !== 'number' ? DAY * (time.firstDay ?? 0) + extent(time.values)[0] : NaN,
  );
  if (!unit || !firsts.every((first) => first === firsts[0])) return {};
  const hasDays = roles[0].time!.firstDay !== undefined;
  // Days stamped at noon are shown as days.
  const first = unit === 'days' ? DAY * Math.floor(firsts[0] / DAY + 1e-9) : firsts[0];
  return { calendar: { first: 1000 * first, unit: MILLISECONDS[unit], hasDays } };
}

/** Says how time is counted, and gives its name with any unit. */
export function nameTime(
  { time }: Roles,
  unit: TimeUnit,
  options: ReadOptions,
  warnings: Warnings,
): string {
  const name = time?.name ?? (options.timeStep ? 'time' : 'row');
  if (unit) warnings.add(`${quote(name)} is counted in ${unit} from its earliest value.`);
  if (time?.kind === 'number') noteSerials(time, warnings);
  if (!time && !options.time && !options.timeStep) {
    warnings.add(
      message`There is no time column, so the rows are taken to be one unit of time apart. If there is one, ${changeOf('time')}; if you know their interval, ${changeOf('timeStep')}.`,
    );
  }
  return unit ? `${name} (${unit})` : name;
}

/** Dates that lost their format. They cannot be told from seconds or Julian days, so they stay numbers. */
function noteSerials({ name, values }: Column, warnings: Warnings): void {
  const [first, last] = extent(values);
  if (!(first >= LIKELY_SERIALS[0] && last <= LIKELY_SERIALS[1])) return;
  warnings.add(
    `${quote(name)} is read as plain numbers. If they are a spreadsheet's dates, from ${serialText(first, 'date', UNIX_DAY, 0)}, then lags are in days; to see them as dates, format the column so and save it again.`,
  );
}

/** The time of each row. Dates are counted from the earliest. */
export function timesOf(
  { table, roles, labels, options }: Recording,
  unit: TimeUnit,
): Float64Array {
  const { time } = roles;
  const step = options.timeStep ? stepIn(options.timeStep, roles) : undefined;
  if (!time || time.isCount) {
    const counts = time?.values ?? countRows(table.lines.length, labels);
    // Three rows of 0.1 end at 0.3, as they would in a file with a clock.
    return step ? counts.map((count) => significant(count * step, 15)) : counts;
  }
  if (time.kind === 'number') return time.values;
  const [earliest] = extent(time.values);
  return time.values.map((seconds) => (seconds - earliest) / (unit === 'days' ? DAY : 1));
}

function stepIn(text: string, { time }: Roles): number {
  const step = Number(text);
  if (!(step >= 1e-100 && step <= 1e100)) {
    throw new OptionError(
      'timeStep',
      message`${setting('timeStep')} is a number above zero, such as 0.01, and not ${quote(text)}.`,
    );
  }
  if (!time || time.isCount) return step;
  throw new OptionError(
    'timeStep',
    message`${setting('timeStep')} is for a file with no clock, and this one has ${quote(time.name)}. Leave it out, or ${changeOf('time', 'none')}.`,
  );
}

/** A model that was trained with a time step keeps it for other files that have no clock. */
export function withUsualStep(
  options: ReadOptions,
  { time }: Pick<Roles, 'time'>,
  step: string,
): ReadOptions {
  return (time && !time.isCount) || options.timeStep ? options : { ...options, timeStep: step };
}

/** Numbers the rows of each trajectory from 0. */
function countRows(rows: number, labels?: Float64Array): Float64Array {
  const counts = new Map<number, number>();
  return new Float64Array(rows).map((_, row) => {
    const count = counts.get(labels?.[row] ?? 0) ?? 0;
    counts.set(labels?.[row] ?? 0, count + 1);
    return count;
  });
}
