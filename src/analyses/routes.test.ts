import { expect, test } from 'vitest';
import { loadWasmEngine } from '../engines/load-engine';
import { presetFor } from '../experiment/settings/presets';
import { datasetOf, problemOf } from '../kinds';
import { systemOf } from '../problems/systems';
import { trueDynamics } from '../problems/true-dynamics';
import { identity } from '../scoring/fixtures/no-change';
import { setupOf } from '../training/setup';
import { moveField, movesByLag } from './moves';
import { threeRoutes } from './routes';
import { stableEulerStep } from './stiffness';

const experiment = { ...presetFor('attractor'), bursts: 10, batch: 10, q: 3, testRuns: 1 };
const system = systemOf(experiment);
const euler = { step: async (states, lags) => states.map((u, i) => u * (1 - lags[i >> 1])) };

test('three routes meet under the true flow, and miss by Δ₁Δ₂|u| under Euler’s step', async () => {
  const checks = [{ start: [0.6, 0.8], lag1: 0.2, lag2: 0.5 }];
  const [exact] = await threeRoutes(trueDynamics(system), checks);
  expect(exact.gap).toBeLessThan(1e-7);
  expect(exact.swapped[1][0]).toBeCloseTo(0.6 * Math.cos(0.5) + 0.8 * Math.sin(0.5), 7);
  expect((await threeRoutes(euler, checks))[0].gap).toBeCloseTo(0.1, 12);
});

test('moves are distances, and the identity map has no reach', async () => {
  expect(await movesByLag(euler, Float64Array.of(3, 4), [0.5, 0])).toEqual([2.5, 0]);
  const exact = trueDynamics(system);
  expect((await moveField(identity, exact, system.bounds, 0.1)).reach).toBe(0);
  expect((await moveField(exact, exact, system.bounds, 0.1)).reach).toBe(1);
});

test('LISG checks each burst, and GDSG Q random starts for each', async () => {
  const dataset = datasetOf(experiment);
  const [set] = dataset.training;
  const problem = problemOf(experiment);
  const [learner] = methodOf(experiment, 'gdsg', problem).start(dataset, await loadWasmEngine());
  const checks = randomChecks(setupOf(experiment, problem), await learner.save(), set);
  const local = await threeRoutes(trueDynamics(system), burstChecks(set));
  const global = await threeRoutes(trueDynamics(system), checks);
  expect([local.length, global.length]).toEqual([10, 30]);
  expect(local[0].long[1][0]).toBeCloseTo(set.states[4], 6);
  const farthest = Math.max(...global.flatMap(({ long }) => [...long[0]].map(Math.abs)));
  expect(farthest).toBeGreaterThan(1.5);
  expect(farthest).toBeLessThan(2);
});

test('Euler’s stable step is 2 over the fastest rate', () => {
  const velocity = ([a, b]) => Float64Array.of(-a + b, -1000 * b);
  expect(stableEulerStep(velocity, Float64Array.of(1, 1))).toBeCloseTo(0.002, 8);
});
