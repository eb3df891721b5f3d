import { expect, test } from 'vitest';
import { eulerDecay, identity } from '../dynamics/fixtures/toys';
import { loadWasmEngine } from '../engines/load-engine';
import { presetFor } from '../experiment/settings/presets';
import { datasetOf, estimatorOf, problemOf } from '../kinds';
import { trueDynamics } from '../problems/true-dynamics';
import { moveField, movesByLag } from './moves';
import { threeRoutes } from './routes';
import { stableEulerStep } from './stiffness';

const experiment = { ...presetFor('attractor'), bursts: 10, batch: 10, q: 3, testRuns: 1 };
const problem = problemOf(experiment);
const truth = trueDynamics(problem);

test('three routes meet under the true flow, and differ by Δ₁Δ₂|u| under Euler’s step', async () => {
  const checks = [{ start: [0.6, 0.8], lag1: 0.2, lag2: 0.5 }];
  const [exact] = await threeRoutes(truth, checks);
  expect(exact.gap).toBeLessThan(1e-7);
  expect(exact.swapped[1][0]).toBeCloseTo(0.6 * Math.cos(0.5) + 0.8 * Math.sin(0.5), 7);
  expect((await threeRoutes(eulerDecay, checks))[0].gap).toBeCloseTo(0.1, 12);
});

test('moves are distances, and the identity map has no reach', async () => {
  expect(await movesByLag(eulerDecay, Float64Array.of(3, 4), [0.5, 0])).toEqual([2.5, 0]);

  expect((await moveField(identity, truth, problem.bounds, 0.1)).reach).toBe(0);
  expect((await moveField(truth, truth, problem.bounds, 0.1)).reach).toBe(1);
});

test('LISG checks each burst, and GDSG Q random starts for each', async () => {
  const dataset = datasetOf(experiment);
  const [set] = dataset.training;
  async function routesOf(name) {
    const estimator = estimatorOf(experiment, name, problem);
    const [learner] = await estimator.start(dataset, await loadWasmEngine());
    return threeRoutes(truth, estimator.checks(set, await learner.save()));
  }
  const [local, global] = [await routesOf('lisg'), await routesOf('gdsg')];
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
