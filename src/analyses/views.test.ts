import { expect, test } from 'vitest';
import { eulerDecay, exactDecay, toy } from '../dynamics/fixtures/toys';
import { presetFor } from '../experiment/settings/presets';
import { problemOf } from '../kinds';
import { minus } from '../problems/scenario';
import { shownForecast } from '../scoring/forecast';
import { ANALYSES } from '.';
import { scopeOf } from './analysis';
import { cloud, cloudPartitions, trueCloud } from './cloud';
import { errorMap, residualMap } from './maps';
import { hopArrows } from './moves';

const experiment = presetFor('linear');
const problem = problemOf(experiment);
const plan = problem.scenario('1, 2');
const seen = [{ lags: [0.05, 0.15], states: plan.box }];
const scope = scopeOf(problem, 1, plan);
const fanOf = (dynamics, fromTruth) =>
  ANALYSES.partitions.run(dynamics, scope, { component: 0, fromTruth });
const [exact, euler, exploding] = [exactDecay, eulerDecay, toy((u) => 5 * u)];

test('the residual of Euler’s step on u′ = −u is Δ₁Δ₂|u|', async () => {
  const plane = {
    pair: [0, 1],
    ranges: [
      [0, 1],
      [2, 5],
    ],
  };
  const { x, y, distances } = await residualMap.run(euler, scope, plane);
  expect(distances[7][30]).toBeCloseTo(0.075 * 0.125 * Math.hypot(x[30], y[7]), 12);
  const errors = (await errorMap.run(euler, { ...scope, truth: exact }, plane)).distances;
  expect(errors[7][30]).toBeCloseTo((Math.exp(-0.1) - 0.9) * Math.hypot(x[30], y[7]), 12);
});

test('partitions fan out only where the semigroup law fails', async () => {
  const fan = await fanOf(exact);
  expect(fan.times.at(-1)).toBeCloseTo(2, 12);
  expect(Math.max(...fan.offsets.flat().map(Math.abs))).toBeLessThan(1e-14);
  expect(Math.abs((await fanOf(euler)).offsets[0].at(-1))).toBeGreaterThan(1e-6);
});

test('a fan may be held against the truth', async () => {
  const { offsets } = await fanOf(exact, true);
  expect(offsets[3].at(-1)).toBeCloseTo(Math.exp(-2) - plan.truth.states.at(-1)[0], 10);
});

test('the dots of a cloud cut the same time each in its own way, and end where they blow up', async () => {
  const partitions = cloudPartitions(scope, plan, 3);
  const paths = await cloud(exact, partitions, plan);
  expect(new Set(paths.map(({ times }) => times[5])).size).toBe(3);
  const solve = (start, times) => times.map((time) => Float64Array.of(start[0] * Math.exp(-time)));
  const truths = trueCloud({ solve }, partitions, plan);
  for (const [k, path] of paths.entries()) {
    expect(path.times.at(-1)).toBeCloseTo(2, 12);
    expect(path.states[5][0]).toBeCloseTo(Math.exp(-path.times[5]), 12);
    for (const [error] of minus(path, truths[k]).states) expect(error).toBeCloseTo(0, 12);
  }
  const [blown] = await cloud(exploding, partitions, plan);
  expect(blown.states.map(([u]) => u)).toEqual([1, 5]);
});

test('the arrows of u′ = −u point at the origin', async () => {
  const { x, y } = await hopArrows(
    exact,
    [
      [1, 2],
      [3, 5],
    ],
    0.1,
  );
  expect((y[1] - y[0]) / (x[1] - x[0])).toBeCloseTo((y[1] + y[0]) / (x[1] + x[0]), 10);
  expect(x[1]).toBeLessThan(x[0]);
});

test('a forecast is cut where it blows up', async () => {
  const { states, blowUp } = await shownForecast(exploding, problem, seen, plan);
  expect(states.map(([u]) => u)).toEqual([1, 5]);
  expect(blowUp).toBeCloseTo(0.2, 12);
});
