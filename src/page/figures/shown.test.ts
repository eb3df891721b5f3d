import { expect, test } from 'vitest';
import { experimentOfLink, PAGE_KEYS, parseLink } from '../../experiment/links/link';
import { problemOf } from '../../kinds';
import { sum } from '../../numerics/statistics';
import { summariseProblem } from '../../problems/summary';
import { outsideTraining } from '../../scoring/extrapolations';
import { meanErrorOf } from '../../scoring/forecast-error';
import { cautionsOn } from './cautions';
import { startThrough } from './phase';

const robertson = problemOf(experimentOfLink('#system=robertson&horizon=2'));

test.each([
  [
    [0, 1],
    [0.6, 2e-5],
    [0.6, 2e-5, 0.39998],
  ],
  [
    [0, 2],
    [0.7, 0.7],
    [0.3, 0, 0.7],
  ],
  [
    [1, 2],
    [-1e-6, 1.04],
    [0, 0, 1],
  ],
])('a click in Robertson’s plane %j at %j gives amounts that sum to 1', (pair, point, amounts) => {
  const shown = { problem: summariseProblem(robertson), scenario: robertson.scenario('') };
  const start = startThrough(shown, pair, point).split(',').map(Number);
  expect(start).toEqual(amounts);
  expect(sum(start)).toBeCloseTo(1, 12);
});

test('a typed start with another sum is named', () => {
  const seen = robertson.regimes.map((regime) => ({ ...regime, states: robertson.bounds }));
  const warningsFrom = (start) => outsideTraining(robertson, seen, { times: [0], states: [start] });
  expect(warningsFrom([0.5, 0, 0.5])).toEqual([]);
  expect(warningsFrom([0.9, 0, 0.5])).toEqual([
    'The start sums to 1.4, and training saw only starts that sum to 1.',
  ]);
});

test('the figure for a start is its own mean relative error', () => {
  const scenario = problemOf(experimentOfLink('#system=attractor')).scenario('1, 1');
  const states = scenario.truth.states.map((state) => state.map((value) => 1.25 * value));
  expect(meanErrorOf({ states }, scenario)).toBeCloseTo(0.25, 12);
  const thinned = { shown: [0, 1, 4], truth: { states: [[1], [1], [1]] } };
  expect(meanErrorOf({ states: [[1], [2], [1.2]] }, thinned)).toBeCloseTo((1 + 3 * 0.2) / 4, 12);
  expect(meanErrorOf({ states: states.slice(0, 3), blowUp: 1 }, scenario)).toBe(Infinity);
});

test('a start is called unlike the training data only if the best model fails from it', () => {
  const standings = (baseline, gdsg) =>
    Object.entries({ baseline, gdsg }).map(([loss, error]) => ({ loss, error }));
  const cautionsFor = (...here) => cautionsOn({}, [], standings(...here), standings(0.1, 0.01));
  expect(cautionsFor(Infinity, 0.02)).toEqual([]);
  expect(cautionsFor(2, 1.3)).toEqual([
    'This start is probably unlike the training data: GDSG is 130% off from it, and 1% off over the test starts.',
  ]);
});

test('no later page key takes the name of a typed constant', () => {
  const released =
    'run trained view start vary seeds lesson step present embed controls plots theme show';
  const later = PAGE_KEYS.filter((key) => !released.split(' ').includes(key));
  expect(later.length).toBeGreaterThan(0);
  for (const key of later) {
    const equations = encodeURIComponent(`x' = -${key} * x\n${key} = 2`);
    expect(parseLink(`#equations=${equations}`).problems).not.toEqual([]);
  }
});
