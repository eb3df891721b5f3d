/** The dates, or the times of day, that a file's times stand for. */
export interface Calendar {
  /** The moment of time 0, in milliseconds since 1970. */
  first: number;
  /** The milliseconds in a unit of time. */
  unit: number;
  /** False where the file gives only times of day. */
  hasDays: boolean;
}

export const MILLISECONDS = { days: 86_400_000, seconds: 1000 };

/** As "2024-03-05 09:30:00.250", which Plotly reads. Empty beyond the year 9999. */
export function momentAt({ first, unit }: Calendar, time: number): string {
  const iso: string | null = new Date(Math.round(first + time * unit)).toJSON();
  return iso && /^\d/.test(iso) ? iso.slice(0, -1).replace('T', ' ') : '';
}

/** The same moment, with only the parts that the file has. */
export function dateAt(calendar: Calendar, time: number): string {
  const moment = momentAt(calendar, time).replace(/\.000$/, '');
  if (!calendar.hasDays) return moment.slice(moment.indexOf(' ') + 1);
  return calendar.unit === MILLISECONDS.days ? moment.replace(' 00:00:00', '') : moment;
}

/** The date of time 0, as a link holds it. A date without a time of day says that days are counted. */
export function firstDateOf(calendar?: Calendar): string {
  return calendar ? dateAt(calendar, 0) : '';
}

/** The inverse of `firstDateOf`. Other text has no calendar. */
export function calendarFrom(firstDate: string): Calendar | undefined {
  const [, day, clock] = /^(\d{4}-\d\d-\d\d)? ?(\d\d:\d\d:[\d.]+)?$/.exec(firstDate) ?? [];
  const first = Date.parse(`${day ?? '1970-01-01'}T${clock ?? '00:00:00'}Z`);
  if (!(day ?? clock) || Number.isNaN(first)) return undefined;
  return { first, unit: MILLISECONDS[clock ? 'seconds' : 'days'], hasDays: day !== undefined };
}

/** Times on their own clock: a file's, or one that begins at 0. */
export interface Timeline {
  times: number[];
  calendar?: Calendar;
}

/** The date of each time, where the file has dates. */
export function datesOf({ times, calendar }: Timeline): { dates?: string[] } {
  return calendar ? { dates: times.map((time) => dateAt(calendar, time)) } : {};
}

/** A date, or a number with `digits` of the time since the timeline began. */
export function formatTime(time: number, { times, calendar }: Timeline, digits = 3): string {
  if (calendar) return dateAt(calendar, time);
  const [first, last] = [times[0], times[times.length - 1]];
  const leading = Math.ceil(Math.log10(Math.abs(first) / (last - first || 1)));
  return String(Number(time.toPrecision(Math.min(15, digits + Math.max(0, leading)))));
}

/** "t = 9", or a date. */
export function nameMoment(time: number, timeline: Timeline, digits?: number): string {
  return (timeline.calendar ? '' : 't = ') + formatTime(time, timeline, digits);
}
