import { describe, expect, test } from 'vitest';
import { eulerDecay, exactDecay, identity, toy } from '../dynamics/fixtures/toys';
import { loadWasmEngine } from '../engines/load-engine';
import { presetFor } from '../experiment/settings/presets';
import { experimentFrom } from '../experiment/settings/resolve';
import { setUp, shortRun } from '../jobs/fixtures/short-run';
import { trainAndScore } from '../jobs/fixtures/train-and-score';
import { datasetOf, problemOf } from '../kinds';
import { measuredDataset } from '../kinds/series/dataset';
import { deviation, mean, sum } from '../numerics/statistics';
import { extrapolations } from './extrapolations';
import { randomPartitions } from './partitions';
import { errorGrowth, partitionSpread } from './scores';

const { model } = await shortRun('steps=1');
const { experiment } = await setUp();
const plan = {
  ...experiment,
  regimes: problemOf(experiment).regimes,
  mostStarts: experiment.testRuns,
};
// u' = −u, for which Euler's step has the error ∏(1 − Δ) / e^(−t) − 1 from any start.
const decay = datasetOf({
  ...experiment,
  constants: { a11: -1, a12: 0, a21: 0, a22: -1, b1: 0, b2: 0 },
});
const eulerError = (lags) =>
  1 - lags.reduce((product, lag) => product * (1 - lag) * Math.exp(lag), 1);

test('E(t) and Ē of Euler’s method are their closed forms', async () => {
  const { times, errors, meanError } = await errorGrowth(eulerDecay, decay.test);
  const expected = times.map((_, step) => eulerError(Array(step + 1).fill(0.1)));
  expect(times.at(-1)).toBeCloseTo(2, 12);
  errors.forEach((error, step) => expect(error).toBeCloseTo(expected[step], 8));
  expect(meanError).toBeCloseTo(mean(expected), 8);
});

test('σ of Euler’s method is its closed form, and the true flow has none', async () => {
  const partitions = randomPartitions(plan, Array(20).fill(0.1), 5);
  for (const lags of partitions) expect(sum(lags)).toBeCloseTo(2, 12);
  expect(deviation(partitions.flatMap((lags) => [...lags]))).toBeCloseTo(0.1 / Math.sqrt(12), 2);
  expect(await partitionSpread(eulerDecay, decay.test, plan)).toBeCloseTo(
    deviation(partitions.map(eulerError)),
    9,
  );
  expect(await partitionSpread(exactDecay, decay.test, plan)).toBeLessThan(1e-12);
});

function circle(timeUnit = 1, size = 1) {
  const angles = Array.from({ length: 200 }, (_, row) => 0.3 * row);
  const states = Float64Array.from(
    angles.flatMap((angle) => [size * Math.cos(angle), size * Math.sin(angle)]),
  );
  const times = Float64Array.from(angles, (angle) => angle * timeUnit);
  return { timeName: 't', stateNames: ['x', 'y'], segments: [{ trajectory: 0, times, states }] };
}

test('on a measured circle, "no change" is off by the chord', async () => {
  const { errors } = await errorGrowth(identity, measuredDataset(circle(), presetFor('data')).test);
  expect(errors).toHaveLength(10);
  errors.forEach((error, step) => expect(error).toBeCloseTo(2 * Math.sin(0.15 * (step + 1)), 10));
});

test('measurements train as well in any units', async () => {
  const settings = { ...presetFor('data'), steps: 1000, width: 16 };
  const errors = [];
  for (const measurements of [circle(), circle(1000, 1), circle(1, 1e6)]) {
    const dataset = measuredDataset(measurements, settings);
    errors.push(
      (await trainAndScore(settings, 'gdsg', dataset, await loadWasmEngine())).figures.meanError,
    );
  }
  expect(errors[0]).toBeLessThan(0.02);
  for (const error of errors) expect(error / errors[0]).toBeCloseTo(1, 1);
});

test('a prediction that leaves what training saw is told so', () => {
  const seen = [model.stages[0].seen];
  const inside = [Float64Array.of(1, 1), Float64Array.of(1, 1)];
  expect(extrapolations(model.names, seen, { times: [0, 0.1], states: inside })).toEqual([]);
  expect(
    extrapolations(model.names, seen, {
      times: [0, 0.5],
      states: [inside[0], Float64Array.of(1, 9)],
    }),
  ).toEqual([
    'The lag 0.5 is outside the lags that training saw (0.05 to 0.15).',
    expect.stringMatching(/^At t = 0.5, u.+ is outside the values/),
  ]);
});

describe('a truth that comes to rest at zero', () => {
  const typedTest = (equations) =>
    datasetOf(
      experimentFrom([
        ['equations', equations],
        ['bursts', '1'],
      ]),
    ).test;
  /** Exact for u′ = −u but for a rest at 2e-4. */
  const offAtRest = toy((u, lag) => 2e-4 + (u - 2e-4) * Math.exp(-lag), ['x']);

  test('is scored against a tenth of the starts’ size', async () => {
    const decaying = typedTest("x' = -x; x in [1, 3]; lag in [0.1, 0.3]");
    const size = mean(Array.from(decaying.firstRows, (row) => decaying.states[row]));
    const { errors, meanError } = await errorGrowth(offAtRest, decaying);
    expect(errors.at(-1)).toBeCloseTo(2e-4 / (0.1 * size), 8);
    expect(meanError).toBeLessThan(1e-3);
    expect(await partitionSpread(offAtRest, decaying, plan)).toBeLessThan(1e-12);
  });

  test('alone is: one that stays clear of zero, or is built in, keeps the paper’s definition', () => {
    expect(typedTest("x' = 1 - x; x in [0.5, 3]").floors.every((floor) => floor === 0)).toBe(true);
    expect(decay.test.floors).toBeUndefined();
  });
});
