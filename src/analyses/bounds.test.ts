import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toy } from '../dynamics/fixtures/toys';
import { loadWasmEngine } from '../engines/load-engine';
import { presetFor } from '../experiment/settings/presets';
import { trainAndScore } from '../jobs/fixtures/train-and-score';
import { datasetOf, problemOf } from '../kinds';
import { withModel } from '../models/model';
import { systemOf } from '../problems/systems';
import { scopeOf } from './analysis';
import { errorBound, errorCeilings, spreadAndCeiling, spreadBound } from './bounds';

const linear = { ...presetFor('linear'), steps: 200, width: 12, testRuns: 2, partitions: 2 };
const scopeFor = (experiment) =>
  scopeOf(problemOf(experiment), 1, problemOf(experiment).scenario(''));

test('Theorem 2 holds for any ends and any truth', () => {
  const number = fc.double({ min: -100, max: 100, noNaN: true });
  const state = fc.tuple(number, number, number).map((values) => Float64Array.from(values));
  fc.assert(
    fc.property(fc.array(state, { minLength: 1, maxLength: 12 }), state, (ends, truth) => {
      const [spread, ceiling] = spreadAndCeiling(ends, truth);
      expect(spread).toBeLessThanOrEqual(ceiling + 1e-12);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('Theorem 2 is sharp for two ends in line with the truth', () => {
  expect(spreadAndCeiling([[1], [4]], [0])).toEqual([1.5, 1.5]);
});

test('Theorem 1’s sum has the closed form for equal lags', () => {
  const closed = (0.3 * 0.1 * (1 - Math.exp(2 * 7 * 0.1))) / (1 - Math.exp(2 * 0.1));
  expect(errorCeilings(0.3, 2, Array(7).fill(0.1)).at(-1)).toBeCloseTo(closed, 12);
});

test('the linear system’s Lipschitz constant is 9', () => {
  // AᵀA has trace 82 and determinant 81.
  expect(systemOf(linear).lipschitz).toBeCloseTo(9, 12);
});

test('a steady drift in u′ = 2u meets Theorem 1’s bound exactly', async () => {
  const experiment = { ...linear, constants: { a11: 2, a12: 0, a21: 0, a22: 2, b1: 0, b2: 0 } };
  const drifting = toy((u, lag, k) => u * Math.exp(2 * lag) + [0.3, 0.4][k] * lag);
  const bound = await errorBound.run(drifting, scopeFor(experiment), {});
  expect(bound.slopeError).toBeCloseTo(0.5, 4);
  for (const [i, error] of bound.measured.entries())
    expect(error / bound.bounds[i]).toBeCloseTo(1, 4);
});

test('both bounds hold for a network trained on the linear system', async () => {
  const engine = await loadWasmEngine();
  const { model } = await trainAndScore(linear, 'gdsg', datasetOf(linear), engine);
  for (const bound of [errorBound, spreadBound]) {
    const { times, measured, bounds } = await withModel(engine, model, (dynamics) =>
      bound.run(dynamics, scopeFor(linear), {}),
    );
    expect(times.at(-1)).toBeCloseTo(2, 12);
    for (const [i, value] of measured.entries()) {
      expect(value).toBeGreaterThan(0);
      expect(value).toBeLessThanOrEqual(bounds[i]);
    }
  }
});

test('a sampled Lipschitz constant approaches the true one from below', async () => {
  const scope = scopeFor(linear);
  const truth = { ...scope.truth, lipschitz: undefined };
  const bound = await errorBound.run(truth, { ...scope, truth }, {});
  expect(bound.isLipschitzExact).toBe(false);
  expect(bound.lipschitz).toBeGreaterThan(8.99);
  expect(bound.lipschitz).toBeLessThan(9 + 1e-6);
});
