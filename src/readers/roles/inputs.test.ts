import { describe, expect, test } from 'vitest';
import { matchesPacked, packMeasurements, unpackMeasurements } from '../../kinds/packing';
import { file, read, refusal } from '../fixtures/files';
import { readForForecast } from '../read-for-forecast';
import { readMatching, readMeasurements } from '../read-measurements';
import { withWholeStates } from '../whole-states';

const table = (header, rows, cells) =>
  [header, ...Array.from({ length: rows }, (_, i) => cells(i).join())].join('\n');
const measure = (text, options) => readMeasurements([file(text)], options).measurements;
const wave = (i) => (i * 7) % 5;

const DRIVEN = table('t,x,u', 4, (i) => [i, wave(i), i * i]);
const RUNS = table('omega,t,x', 8, (i) => [i < 4 ? 1.5 : 2, i % 4, wave(i)]);
const MULTIRATE = table('t,x,v', 10, (i) => [i, wave(i), i % 3 ? '' : i]);
const SENTINEL = table('t,x', 12, (i) => [i, i === 5 ? -999 : wave(i) - 2]);

describe('inputs', () => {
  test('are no states', () => {
    expect(measure(DRIVEN, { input: 'u' })).toMatchObject({
      stateNames: ['x'],
      inputs: [{ name: 'u', isParameter: false }],
      segments: [{ inputs: Float64Array.of(0, 1, 4, 9) }],
    });
    expect(() => read(DRIVEN, { input: 'u', state: 'u' })).toThrow(refusal('input', /twice/));
  });

  test('that are sampled more slowly are interpolated', () => {
    const [{ inputs }] = measure(MULTIRATE, { input: 'v' }).segments;
    inputs.forEach((value, i) => expect(value).toBeCloseTo(i, 12));
  });

  test('a column that is constant in each run is a parameter', () => {
    expect(read(RUNS)).toMatchObject({
      state: ['x'],
      inputs: ['omega'],
      parameters: ['omega'],
      trajectories: 2,
      notes: expect.stringMatching(/"omega".*parameter.*--input none/),
    });
    expect(read(RUNS, { input: 'none' }).state).toEqual(['omega', 'x']);
  });

  test('a parameter may also be what tells the runs apart', () => {
    const text = table('t,k,x', 8, (i) => [i >> 1, i % 2 ? 5 : 3, wave(i)]);
    expect(read(text).notes).toMatch('--input k');
    expect(read(text, { input: 'k' })).toMatchObject({ parameters: ['k'], trajectories: 2 });
  });
});

test('a sparse column is kept, and left out for methods that need whole states', () => {
  const { segments, ranges } = read(MULTIRATE);
  expect(segments[0].map(([, , v]) => v)).toEqual([0, NaN, NaN, 3, NaN, NaN, 6, NaN, NaN, 9]);
  expect(ranges[1]).toEqual([0, 9]);
  expect(withWholeStates(measure(MULTIRATE))).toEqual(measure(MULTIRATE, { state: 'x' }));
  const slow = withWholeStates(measure(MULTIRATE, { input: 'x' }));
  expect([...slow.segments[0].times]).toEqual([0, 3, 6, 9]);
});

test('a code for a missing value is named and left out, but not a value among its like', () => {
  expect(read(SENTINEL)).toMatchObject({
    ranges: [[-2, 2]],
    rows: 11,
    notes: expect.stringMatching(/line 7: -999 in "x".*--missing none/),
  });
  expect(read(SENTINEL, { missing: 'none' }).rows).toBe(12);
  expect(read(SENTINEL, { missing: '-999,2' }).ranges).toEqual([[-2, 1]]);
  expect(read(table('t,x', 12, (i) => [i, 999 - 80 * i])).warnings).toEqual([]);
});

test.each([RUNS, MULTIRATE])('inputs and holes travel in a link', (text) => {
  const measurements = measure(text);
  expect(unpackMeasurements(packMeasurements(measurements))).toEqual(measurements);
});

test.each([
  [RUNS, { input: 'none' }],
  [MULTIRATE, { state: 'x' }],
  [SENTINEL, { missing: 'none' }],
])('a link to a file as it stands still finds it', (text, options) => {
  const data = packMeasurements(measure(text, options));
  const { measurements } = readMatching([file(text)], {}, (read) => matchesPacked(read, data));
  expect(measurements).toEqual(measure(text, options));
});

test('a file to forecast is read by the model’s names, with its empty states', () => {
  const names = measure(DRIVEN, { input: 'u' });
  const text = table('u,t,x', 300, (i) => [-i, i < 9 ? i : 10 * i, i < 2 ? i : '']);
  const [segment, ...others] = readForForecast(file(text), names).measurements.segments;
  expect([segment.times.length, segment.inputs[299], others]).toEqual([300, -299, []]);
  expect([...segment.states.subarray(0, 3)]).toEqual([0, 1, NaN]);
  const renamed = file(text.replace('u', 'force'));
  expect(() => readForForecast(renamed, names)).toThrow(/needs a column "u".*--input/);
  expect(readForForecast(renamed, names, { input: 'force' }).measurements.segments).toEqual([
    segment,
  ]);
});

test('a file to forecast may put the states last and end their rows early', () => {
  const text = table('t,u,x', 300, (i) => (i < 2 ? [i, -i, 5] : [i, -i, '']));
  const { segments } = readForForecast(file(text), measure(DRIVEN, { input: 'u' })).measurements;
  expect(segments.map(({ times, states }) => [times.length, states[1]])).toEqual([[300, 5]]);
});
