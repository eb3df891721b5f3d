import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rowOf } from '../../data/dataset';
import { holdOut } from '../../data/hold-out';
import { lagsUpTo, testLags } from '../../data/lags';
import { experimentOfLink } from '../../experiment/links/link';
import { presetFor } from '../../experiment/settings/presets';
import { distance, sum } from '../../numerics/statistics';
import { systemOf } from '../../problems/systems';
import { measuredDataset } from '../series/dataset';
import { datasetOf, problemOf } from '..';

const pendulumData = (settings) =>
  datasetOf(experimentOfLink(`#system=pendulum&horizon=3&${settings}`));

test('a burst is two true steps, with lags in their range', () => {
  const [set] = pendulumData('bursts=37').training;
  const system = systemOf(presetFor('pendulum'));
  expect(set.firstRows).toHaveLength(37);
  for (const row of [...set.firstRows].flatMap((first) => [first, first + 1])) {
    expect(Math.abs(set.lags[row] - 0.1)).toBeLessThan(0.05);
    expect(
      distance(system.solve(rowOf(set, row), [set.lags[row]])[0], rowOf(set, row + 1)),
    ).toBeLessThan(1e-8);
  }
});

test('noise is relative, and touches neither the lags nor the test', () => {
  const [clean, noisy] = [pendulumData(''), pendulumData('noise=0.05')];
  const shifts = clean.training[0].states.map((value, i) =>
    Math.abs(noisy.training[0].states[i] / value - 1),
  );
  expect(Math.max(...shifts)).toBeGreaterThan(0.049);
  expect(Math.max(...shifts)).toBeLessThanOrEqual(0.05);
  expect(noisy.training[0].lags).toEqual(clean.training[0].lags);
  expect(noisy.test).toEqual(clean.test);
});

test('more bursts keep the earlier ones, and no test start is among them', () => {
  const [few, many] = [pendulumData('bursts=10'), pendulumData('bursts=500')];
  expect(many.training[0].states.subarray(0, 60)).toEqual(few.training[0].states);
  const seen = new Set(many.training[0].states);
  expect(many.test.states.some((value) => seen.has(value))).toBe(false);
});

test('Robertson is marched as in the paper', () => {
  const lags = testLags(problemOf(presetFor('robertson')).regimes, 9999);
  expect(lags.slice(0, 3)).toEqual([5e-5, 1e-4, 2e-4]);
  expect(lags[15]).toBe(1);
  expect(sum(lags.slice(0, -9999))).toBeCloseTo(10, 10);
  expect(new Set(lags.slice(-9999))).toEqual(new Set([10]));
});

test('lags add up to the end, and none is a sliver', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const property = fc.property(between(1, 50), between(0.01, 1), (end, lag) => {
    const lags = lagsUpTo(end, () => lag);
    return (
      Math.abs(sum(lags) - end) < 1e-9 &&
      lags.every((one) => one > 0.499 * lag && one < 1.001 * lag)
    );
  });
  fc.assert(property, { seed: 1 });
});

function measurements(...lengths) {
  const segments = lengths.map((length, trajectory) => {
    const times = Float64Array.from({ length }, (_, row) => row);
    return { trajectory, times, states: times.map((time) => time + 100 * trajectory) };
  });
  return { timeName: 't', stateNames: ['x'], segments };
}

test('whole trajectories are held out, or the last fifth of a single one', () => {
  expect(
    holdOut(measurements(...Array(10).fill(4)).segments).heldOut.map(
      ({ segment }) => segment.trajectory,
    ),
  ).toEqual([8, 9]);
  const { training, test } = measuredDataset(measurements(20), presetFor('data'));
  expect(training[0].states.at(-1)).toBe(15);
  expect(training[0].firstRows).toHaveLength(14);
  expect([...test.states]).toEqual([15, 16, 17, 18, 19]);
  expect(test.steps).toBe(4);
  expect(() => measuredDataset(measurements(3), presetFor('data'))).toThrow('too little data');
});

test('pairs make bursts whose second step takes no time', () => {
  const [set] = measuredDataset(measurements(2, 2, 2), presetFor('data')).training;
  expect([set.states, set.lags, set.firstRows].map((values) => [...values])).toEqual([
    [0, 1, 1, 100, 101, 101],
    [1, 0, 0, 1, 0, 0],
    [0, 3],
  ]);
});
