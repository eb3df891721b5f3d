import { expect, test } from 'vitest';
import { systemOf } from '../data/simulated';
import { presetFor } from '../experiment/presets';
import { forecast, simulatedCourse } from './course';
import { partitionFan } from './fan';
import { residualMap } from './residual-map';
import { drawnStart, readStart } from './starts';

const experiment = presetFor('linear');
const course = simulatedCourse(experiment, systemOf(experiment), '1, 2');
const seen = { lags: [0.05, 0.15], states: course.box };
const model = { experiment, names: ['u₁', 'u₂'], stages: [{ seen, lagCode: {} }] };
const scaling = (factor) => async (states, lags) => states.map((u, i) => u * factor(lags[i >> 1]));
const exact = scaling((lag) => Math.exp(-lag));
const euler = scaling((lag) => 1 - lag);

test('the residual of Euler’s step on u′ = −u is Δ₁Δ₂|u|', async () => {
  const plane = {
    through: course.start,
    pair: [0, 1],
    ranges: [
      [0, 1],
      [2, 5],
    ],
  };
  const { x, y, residuals } = await residualMap(euler, plane, 0.1);
  expect(residuals[7][30]).toBeCloseTo(0.075 * 0.125 * Math.hypot(x[30], y[7]), 12);
});

test('partitions fan out only where the semigroup law fails', async () => {
  const fan = await partitionFan(exact, model, course, 8, 0);
  expect(fan.times.at(-1)).toBeCloseTo(2, 12);
  expect(Math.max(...fan.offsets.flat().map(Math.abs))).toBeLessThan(1e-14);
  expect((await partitionFan(euler, model, course, 8, 0)).spread).toBeGreaterThan(1e-5);
});

test('a forecast is cut where it blows up', async () => {
  const { states, blowUp } = await forecast(
    scaling(() => 5),
    model,
    course,
  );
  expect(states.map(([u]) => u)).toEqual([1, 5]);
  expect(blowUp).toBeCloseTo(0.2, 12);
});

test('a stroke is joined round the ring', () => {
  const { heights } = readStart(
    drawnStart([
      [0.75, -1],
      [0.25, 1],
    ]),
  );
  expect([0, 16, 24, 48, 56].map((i) => heights[i])).toEqual([0, 1, 0.5, -1, -0.5]);
});
