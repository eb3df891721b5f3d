import { describe, expect, test } from 'vitest';
import { recordOf } from '../../data/record';
import { Random } from '../../numerics/random';
import { file } from '../../readers/fixtures/files';
import { readMeasurements } from '../../readers/read-measurements';
import { dependentInputs } from './feedback';
import { seriesOffers } from './offers';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];

function measure(header, rows, options) {
  const lines = rows.map((row, i) => [i, ...row.map((value) => value.toPrecision(6))].join());
  return readMeasurements([file([`t,${header}`, ...lines].join('\n'))], options).measurements;
}
const offered = (...given) =>
  seriesOffers(measure(...given)).map(({ key, names }) => `${key} ${names}`);
function warned(header, rows) {
  const measurements = measure(header, rows, { input: 'a' });
  return dependentInputs(recordOf(measurements, 0), measurements.stateNames).join();
}

/** Each makes a signal that is asked for row after row. */
const SIGNALS = {
  step:
    (random, at = 5 + random.index(100)) =>
    (i) =>
      i < at ? 0 : 2,
  levels:
    (random, level = 0) =>
    (i) =>
      i % 25 ? level : (level = random.normal()),
  square:
    (random, half = 10 + random.index(30)) =>
    (i) =>
      Math.floor(i / half) % 2,
  white: (random) => () => random.normal(),
  coloured:
    (random, value = 0) =>
    () =>
      (value = 0.9 * value + 0.4 * random.normal()),
  sines:
    (random, pace = random.uniform(0.03, 0.3)) =>
    (i) =>
      Math.sin(pace * i) + Math.sin(0.37 * pace * i),
  measuredSines: (random) => (i) =>
    Math.sin(0.05 * i) + Math.sin(0.13 * i) + 0.05 * random.normal(),
};

/** Rows of the input, the position and the speed of a mass on a spring. */
function spring(
  random,
  input,
  { stiffness = random.uniform(0.5, 2), damping = 0.6, noise = 0.01 } = {},
) {
  let [x, v] = [0.1, 0];
  return Array.from({ length: 600 }, (_, i) => {
    const seen = [x, v].map((value) => value + noise * random.normal());
    const u = input(i, ...seen);
    for (let k = 0; k < 20; k++) {
      v += 0.01 * (u - stiffness * x - damping * v);
      x += 0.01 * v;
    }
    return [u, ...seen];
  });
}

function orbit(random, slope, start, noise) {
  let state = start;
  return Array.from({ length: 500 }, () => {
    for (let k = 0; k < 50; k++) {
      const rates = slope(...state);
      state = state.map((value, j) => value + 0.002 * rates[j]);
    }
    return state.map((value) => value + noise * random.normal());
  });
}

describe.each(SEEDS)('seed %i', (seed) => {
  const stream = () => new Random(seed, 'offers');

  test.each(['step', 'levels', 'square', 'white'])('an input of %s is offered', (kind) => {
    const random = stream();
    expect(offered('a,b,c', spring(random, SIGNALS[kind](random)))).toEqual(['input a']);
  });

  test.each([0, 0.02])('an oscillator with noise %f has no input, whatever its names', (noise) => {
    const random = stream();
    const start = () => [random.uniform(1, 2), random.uniform(0.5, 1)];
    const slopes = [
      (x, v) => [v, -x - 0.05 * v],
      (x, v) => [v, -4 * Math.sin(x)],
      (x, v) => [v, 2 * (1 - x * x) * v - x],
      (x, y) => [x * (1 - y), y * (x - 1)],
      (u, w) => [u - u ** 3 / 3 - w + 0.5, 0.08 * (u + 0.7 - 0.8 * w)],
    ];
    for (const slope of slopes)
      expect(offered('u,v', orbit(random, slope, start(), noise))).toEqual([]);
    const lorenz = (x, y, z) => [10 * (y - x), x * (28 - z) - y, x * y - (8 / 3) * z];
    expect(offered('x,y,z', orbit(random, lorenz, [...start(), 20], noise))).toEqual([]);
  });

  test.each(Object.keys(SIGNALS))('an open loop with an input of %s gets no warning', (kind) => {
    const random = stream();
    const rows = spring(random, SIGNALS[kind](random));
    expect(
      warned(
        'a,b',
        rows.map((row) => row.slice(0, 2)),
      ),
    ).toBe('');
    expect(warned('a,b,c', rows)).toBe('');
  });

  test.each([0, 0.3])('a controller with a dither of %f is found', (size) => {
    const random = stream();
    const dither = SIGNALS.coloured(random);
    const control = (_, x, v) => -3 * x - v + size * dither();
    const rows = spring(random, control, { stiffness: -1, damping: 0 });
    expect(warned('a,b,c', rows)).toMatch('only under that feedback');
  });

  test('an input that is an output in other units is found', () => {
    const random = stream();
    const rows = spring(random, SIGNALS.levels(random));
    const twice = rows.map(([, x]) => [32 + 1.8 * x + 0.005 * random.normal(), x]);
    expect(warned('a,b', twice)).toMatch('copies "b"');
  });

  test('a log scale is offered for growth, and not for what only comes near zero', () => {
    const random = stream();
    const rows = Array.from({ length: 200 }, (_, i) => [
      Math.exp(i / 20 + 0.05 * random.normal()),
      1.0001 + Math.sin(i / 5 + seed),
      Math.exp(-i / 20) + 0.01 * random.normal(),
    ]);
    expect(offered('a,b,c', rows)).toEqual(['log a']);
  });
});

test('a column that numbers the sets of a record is not offered as an input, but a step is', () => {
  const rows = (level) => Array.from({ length: 200 }, (_, i) => [Math.sin(i / 5), level(i)]);
  const counting = rows((i) => 1 + Math.floor(i / 50));
  const step = rows((i) => (i < 80 ? 1 : 2));
  expect([offered('x,part', counting), offered('x,set', step)]).toEqual([[], []]);
  expect(offered('x,heater', step)).toEqual(['input heater']);
});
