import { expect, test } from 'vitest';
import { packMeasurements } from '../kinds/packing';
import { readMeasurements } from '../readers/read-measurements';
import { calendarFrom, dateAt, firstDateOf, formatTime } from './calendar';

const fileOf = (times) => ({
  name: 'dated.csv',
  bytes: new TextEncoder().encode(
    ['when,x', ...times.map((time, i) => `${time},${Math.sin(i)}`)].join('\n'),
  ),
});
const read = (...files) => readMeasurements(files.map(fileOf)).measurements;

test.each([
  [['2024-02-27', '2024-02-28', '2024-02-29', '2024-03-01']],
  [['1931-12-31 22:00:00', '1931-12-31 23:00:00', '1932-01-01 00:00:00', '1932-01-01 01:00:00']],
  [['2024-03-01 00:00:00', '2024-03-01 00:00:00.250', '2024-03-01 00:00:00.500']],
  [['23:59:58', '23:59:59', '00:00:00', '00:00:01']],
])('a link’s first date gives back the times %j', (written) => {
  const { calendar, segments } = read(written);
  const linked = calendarFrom(firstDateOf(calendar));
  expect(Array.from(segments[0].times, (time) => dateAt(linked, time))).toEqual(written);
});

test('dates are no part of the data in a link', () => {
  const [early, late] = [2001, 2024].map((year) =>
    read([1, 2, 3].map((day) => `${year}-05-0${day}`)),
  );
  expect(packMeasurements(early)).toBe(packMeasurements(late));
});

test('no date is claimed where the files leave it open', () => {
  const days = (year) => [1, 2, 3].map((day) => `${year}-05-0${day}`);
  expect(read(days(2001), days(2002)).calendar).toBeUndefined();
  expect(firstDateOf(read([1, 2, 3].map((hour) => `01/02/2024 0${hour}:00`)).calendar)).toBe(
    '01:00:00',
  );
  expect(['', 'soon', '2024-13-45'].map(calendarFrom)).toEqual([undefined, undefined, undefined]);
});

test('a time far from 0 keeps the digits that tell it from its neighbours', () => {
  expect(formatTime(1923.5, { times: [1920, 1930] })).toBe('1923.5');
  expect(formatTime(1_700_000_012, { times: [1_700_000_000, 1_700_000_100] })).toBe('1700000012');
  expect(formatTime(12.345, { times: [0, 20] })).toBe('12.3');
});
