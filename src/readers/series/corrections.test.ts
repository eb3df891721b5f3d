import { describe, expect, test } from 'vitest';
import { recordOf } from '../../data/record';
import { matchesPacked, packMeasurements, unpackMeasurements } from '../../kinds/packing';
import { Random } from '../../numerics/random';
import { file, read, refusal } from '../fixtures/files';
import { readMatching, readMeasurements } from '../read-measurements';

const table = (header, rows, cells) =>
  [header, ...Array.from({ length: rows }, (_, i) => cells(i).join())].join('\n');
const measure = (text, options, test) =>
  readMeasurements([file(text)], options, test && file(test)).measurements;
const wave = (i) => (i * 7) % 5;
const TIMED = table('t,x', 10, (i) => [i / 2, wave(i)]);

test('a time step gives a clock to a file that has none, even where a state rises', () => {
  const text = table('level,x', 4, (i) => [1.5 * i + 3, wave(i)]);
  const { stateNames, segments } = measure(text, { timeStep: '0.1' });
  expect([stateNames, [...segments[0].times]]).toEqual([
    ['level', 'x'],
    [0, 0.1, 0.2, 0.3],
  ]);
  expect(() => read(text, { timeStep: '-1' })).toThrow(refusal('timeStep', /above zero/));
  expect(() => read(TIMED, { timeStep: '2' })).toThrow(refusal('timeStep', /has "t"/));
});

test('rows are counted from 1, with both ends', () => {
  const times = (rows) => [...measure(TIMED, { rows }).segments[0].times];
  expect(times('3:5')).toEqual([1, 1.5, 2]);
  expect(times(':3')).toEqual([0, 0.5, 1]);
  expect(times('8:')).toEqual([3.5, 4, 4.5]);
  for (const rows of ['5', '5:3', 'a:b', '11:'])
    expect(() => times(rows)).toThrow(refusal('rows', /row/));
});

describe('a test file', () => {
  const TEST = table('x,extra,t', 6, (i) => [100 + wave(i), wave(i + 1), i]);
  const both = () => measure(TIMED, { rows: ':8' }, TEST);

  test('is all that is held out, and shapes nothing else', () => {
    const { heldOut, ...learned } = recordOf(both(), 0.2);
    expect({ ...learned, heldOut: [] }).toEqual(recordOf(measure(TIMED, { rows: ':8' }), 0));
    expect(heldOut.map(({ segment }) => [...segment.states])).toEqual([
      [100, 102, 104, 101, 103, 100],
    ]);
  });

  test('travels in a link, and is known among files that are dropped together', () => {
    const data = packMeasurements(both());
    expect(unpackMeasurements(data)).toEqual(both());
    const files = [file(TEST), file(TIMED)];
    const found = readMatching(files, { rows: ':8' }, (read) => matchesPacked(read, data));
    expect(found.measurements).toEqual(both());
  });
});

describe.each([1, 2, 3, 4])('a sparse input, seed %i', (seed) => {
  /** A tank that is fed `feed(i)`, of which `logged(i)` is written down. */
  function tank(name, feed, logged) {
    const random = new Random(seed, 'tank');
    let level = 0;
    return table(`t,${name},y`, 160, (i) => {
      const row = [i, logged(i), (level + 0.02 * random.normal()).toFixed(3)];
      level = 0.8 * level + feed(i);
      return row;
    });
  }
  const inputOf = (text, options) => [
    ...measure(text, { input: '2', ...options }).segments[0].inputs,
  ];
  const dose = (i) => (i % (8 + seed) === 2 ? 1 + (i % 3) / 2 + i / 160 : 0);
  const doses = Array.from({ length: 160 }, (_, i) => dose(i));

  test.each(['AMT', 'q'])('that marks events is pulses, under the name %s', (name) => {
    const text = tank(name, dose, (i) => dose(i) || '.');
    expect(inputOf(text)).toEqual(doses);
    expect(read(text, { input: name }).notes).toMatch(/pulses with zero between.*--pulses none/);
    // A link from when it was interpolated still finds its data.
    const earlier = measure(text, { input: name, pulses: 'none' });
    const matches = (read) => matchesPacked(read, packMeasurements(earlier));
    expect(readMatching([file(text)], { input: name }, matches).measurements).toEqual(earlier);
  });

  test('that is smooth, or a parameter, is not', () => {
    const smooth = (i) => 2 + Math.sin(i / 15 + seed);
    const text = tank('q', smooth, (i) => (i % 3 ? '' : smooth(i)));
    inputOf(text).forEach((value, i) => expect(value).toBeCloseTo(smooth(i), 1));
    expect(
      new Set(
        inputOf(
          tank(
            'dose',
            () => 1,
            (i) => (i ? '' : 5),
          ),
        ),
      ),
    ).toEqual(new Set([5]));
  });
});
