import { expect, test } from 'vitest';
import { fault, file, load, read, written } from '../fixtures/files';
import { readForForecast } from '../read-for-forecast';
import { readMatching, readMeasurements } from '../read-measurements';
import { openFile } from './data-file';

const open = (name) => openFile(file(fault(name), name));

test.each(['missing_value', 'default_fill', 'valid_range', 'unsigned'])('%s', async (name) => {
  const { state, segments } = await load(fault(`${name}.nc`), { missing: 'none' });
  expect(state).toEqual(['y', 'x']);
  expect(segments.flat().length).toBeGreaterThanOrEqual(150);
  for (const [time, , x] of segments.flat()) expect(x).toBeCloseTo(10 + 5 * Math.sin(time), 1);
});

test('files in hours and in minutes share one unit', async () => {
  const files = await Promise.all(['runA.nc', 'runB.nc'].map(open));
  const { segments, timeName } = readMeasurements(files).measurements;
  expect([timeName, ...segments.map(({ times }) => times[1])]).toEqual([
    'time (seconds)',
    3600,
    1800,
  ]);
});

test('a link or a model that took hours as plain numbers still does', async () => {
  const run = await open('runA.nc');
  expect(readMatching([run], {}, ({ timeName }) => timeName === 'time').summary.lag.max).toBe(1);
  const lagFor = (timeName) =>
    readForForecast(run, { timeName, stateNames: ['x'] }).measurements.segments[0].times[1];
  expect(['time', 'time (seconds)', 'time (days)'].map(lagFor)).toEqual([1, 3600, 1 / 24]);
});

test('a dimension with no coordinates is no array', async () => {
  expect(await load(fault('nocoord.nc'))).toMatchObject({ state: ['x', 'y'], rows: 200 });
});

test('the classic format is read, and CDF-5 is refused by name', async () => {
  const { state, segments } = await load(fault('classic.nc'));
  expect([state, segments[0].length, segments[0][0]]).toEqual([['y'], 200, [0, 3]]);
  await expect(load('CDF\x05\0\0\0\0')).rejects.toThrow('CDF-5');
  await expect(load(fault('classic.nc').subarray(0, 3000))).rejects.toThrow('cut short');
});

test.each(['records.nc', 'records-4.nc'])('%s: bytes, bounds and a Julian origin', async (name) => {
  const { measurements } = readMeasurements([await openFile(file(written(name)))]);
  const [{ times, states }] = measurements.segments;
  expect(measurements.stateNames).toEqual(['level', 'count', 'θ']);
  expect([times.length, times[1], ...states.slice(0, 6)]).toEqual([
    6, 21_600, -3, 200, 10, 5, 1, 12,
  ]);
  expect(measurements.calendar.first).toBe(Date.UTC(2021, 11, 23));
});

test('a lone record variable has no padding, and its dimension says which axis is time', async () => {
  const { state, segments } = await load(written('lone-record.nc'));
  expect([state.join(''), segments[0][1]]).toEqual(['abcde', [1, 12, 10, 10, 12, 3]]);
});

test('a field in a model’s calendar has lags in days, and no dates', async () => {
  const { measurements, summary } = readMeasurements([
    await openFile(file(written('field-360-day.nc'))),
  ]);
  expect([summary.options.axes, summary.lag.max, measurements.timeName]).toEqual([
    'x,time',
    1,
    'time (days)',
  ]);
  expect(measurements.calendar).toBeUndefined();
});

test('NumPy’s nanosecond dates keep their digits', () => {
  const { lag, segments } = read(fault('ns.npz'));
  expect(segments[0][199][0]).toBe(199e-6);
  expect(lag.max - lag.min).toBeLessThan(1e-18);
});
