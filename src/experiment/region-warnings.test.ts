import { expect, test } from 'vitest';
import { rowOf } from '../data/dataset';
import { ODE_EXAMPLES } from '../equations/examples';
import { datasetOf } from '../kinds';
import { withFlags } from '../numerics/message';
import { experimentOfLink, toLink } from './links/link';
import { regionWarnings } from './region-warnings';
import { presetFor } from './settings/presets';

const typed = (text) => presetFor('equations', 'fast', text);
const warningsOf = (experiment) => regionWarnings(experiment).map(withFlags);

const PENDULUM = "θ'' + 9.81 sin θ = 0\nθ(0) = 1, θ'(0) = 0";

test.each([
  ['staying', PENDULUM],
  ['staying', "x'' = -sin x\nx(0) = 2.5"],
  ['staying', "x'' = -0.25 x' - 5 sin x"],
  [
    'staying',
    "x'' = -x - 2x y; y'' = -y - x^2 + y^2; x(0) = 0.1, y(0) = 0.1, x'(0) = 0.2, y'(0) = 0.1",
  ],
  // Rössler's attractor has a basin, outside which z runs away.
  ['staying', "x' = -y - z; y' = x + 0.2y; z' = 0.2 + z(x - 5.7)"],
  ['anywhere', "x'' = -sin x\nx(0) = 0.3, x'(0) = 0"],
  ['anywhere', "x'' = -4x\nx(0) = 1"],
  ['anywhere', "x'' = 2(1 - x^2) x' - x\nx(0) = 1"],
  ['anywhere', "x'' + 0.3 x' + x = cos(1.2 t)\nx(0) = 1"],
  ['anywhere', "x' = 1.5x - x y; y' = x y - 3y; x(0) = 10, y(0) = 5"],
  [
    'anywhere',
    "S' = -0.3 S I; I' = 0.3 S I - 0.1 I; R' = 0.1 I; S(0) = 0.99, I(0) = 0.01, R(0) = 0",
  ],
  ['anywhere', "x' = 10(y - x); y' = x(28 - z) - y; z' = x y - 8/3 z"],
  ['anywhere', "x' = x"],
])('test starts are suggested %s for %j', (testStarts, text) => {
  expect(typed(text).testStarts).toBe(testStarts);
});

test('no staying pendulum has the energy to go over the top, and the training data is the same', () => {
  const [staying, anywhere] = ['staying', 'anywhere'].map((testStarts) =>
    datasetOf({ ...typed(PENDULUM), testStarts }),
  );
  const spinning = ({ test }) =>
    [...test.firstRows]
      .map((row) => rowOf(test, row))
      .filter(([angle, speed]) => speed ** 2 / 2 - 9.81 * Math.cos(angle) > 9.81).length;
  expect(spinning(staying)).toBe(0);
  expect(spinning(anywhere)).toBeGreaterThan(0);
  expect(staying.training).toEqual(anywhere.training);
  expect(warningsOf(typed(PENDULUM))).toEqual([expect.stringContaining('count only starts')]);
});

test('a link from before the setting tests anywhere, and is warned of', () => {
  const released = experimentOfLink(toLink(typed(PENDULUM)).replace('&test-starts=staying', ''));
  expect(warningsOf(released)).toEqual([expect.stringContaining('--test-starts staying')]);
});

test('trajectories that leave the user’s ranges are counted', () => {
  const experiment = typed("x' = 1; y' = -y; x in [0, 1]; y in [0, 1]");
  expect(warningsOf(experiment)).toEqual([
    expect.stringMatching(/^In 100 of the 100 test trajectories, the true x goes/),
  ]);
  expect(() => datasetOf({ ...experiment, testStarts: 'staying' })).toThrow('None of 200');
  expect(warningsOf(typed("x'' = 1.5(1 - x^2) x' - x; x in [-2, 2]; x' in [-2, 2]"))).toHaveLength(
    1,
  );
});

test.each(ODE_EXAMPLES)('the example $title gets no warning', ({ text }) => {
  expect(warningsOf(typed(text))).toEqual([]);
});
