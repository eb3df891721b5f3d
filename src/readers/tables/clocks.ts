import { DAY, parseClock } from './dates';
import type { Column } from './table';

/* Times that a file spreads over several columns, or whose fields it leaves open. */

/** Joins clock times to the dates just before them, or else carries them over midnight. */
export function placeClockInDays(clock: Column, before?: Column): void {
  if (clock.kind !== 'clock') return;
  const { values } = clock;
  if (before?.kind === 'date' && !before.values.some((seconds) => seconds % DAY)) {
    values.forEach((seconds, row) => (values[row] = seconds + before.values[row]));
    before.values = values;
    clock.kind = 'date';
    clock.doubt = before.doubt;
    clock.firstDay = before.firstDay;
    return;
  }
  if (values.some((seconds) => seconds > DAY)) return;
  let [days, previous] = [0, -Infinity];
  values.forEach((seconds, row) => {
    if (Number.isNaN(seconds)) return;
    if (previous - seconds >= DAY / 2) days++;
    previous = seconds;
    values[row] += days * DAY;
  });
}

/** Adds a column of milliseconds to the whole seconds just before it. */
export function joinMilliseconds(part: Column, time?: Column): void {
  if (!/^(?:ms|msec|millis(?:econds?)?)$/i.test(part.name) || part.kind !== 'number') return;
  if (time?.kind !== 'date' && time?.kind !== 'clock') return;
  const { values } = time;
  if (values.some((seconds) => seconds % 1) || part.values.some((ms) => ms < 0 || ms > 999)) return;
  values.forEach((seconds, row) => (values[row] = seconds + part.values[row] / 1000));
  Object.assign(part, { values, kind: time.kind, firstDay: time.firstDay, doubt: time.doubt });
}

const TWO_FIELDS = /^\d+:\d\d$/;

export const parseMinutesFirst = (text: string): number =>
  parseClock(text) / (TWO_FIELDS.test(text) ? 60 : 1);

/** Whether 2:00 is two minutes: it runs on into 1:00:00, or the column's name says so. */
export function hasMinutesFirst(name: string, cells: string[]): boolean {
  if (!cells.some((cell) => TWO_FIELDS.test(cell))) return false;
  const [asHours, asMinutes] = [parseClock, parseMinutesFirst].map(
    (parse) => cells.filter((cell, i) => i > 0 && parse(cell) < parse(cells[i - 1])).length,
  );
  if (asHours !== asMinutes) return asMinutes < asHours;
  return /h:mm:ss/i.test(name) ? parseClock(cells[0]) === 0 : /\bm+:ss/i.test(name);
}
