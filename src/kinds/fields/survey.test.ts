import { expect, test } from 'vitest';
import { Random } from '../../numerics/random';
import { distance } from '../../numerics/statistics';
import { positionsAlong } from '../../data/measured-fields';
import { surveyOf } from './survey';
import { axisOf, evenTimes, fieldsOf, setUp } from './fixtures/fields';
import { regrid } from '../../data/resampling';

const wave = (x) => Math.sin(2 * Math.PI * x) + 0.3 * Math.cos(6 * Math.PI * x);

test.each([
  ['periodic', wave, 1e-6],
  ['repeated', wave, 1e-6],
  ['walls', (x) => Math.exp(2 * x), 1e-5],
])(
  'a smooth field with %s edges keeps its values on a coarser grid, and back',
  (edges, f, tolerance) => {
    const axes = [axisOf(50, edges), axisOf(37, edges, 'y')];
    const coarseAxes = [20, 15].map((nodes) =>
      axisOf(nodes, edges === 'walls' ? edges : 'periodic'),
    );
    const [fine, coarse] = [axes, coarseAxes].map((each) => {
      const [xs, ys] = each.map(positionsAlong);
      return xs.flatMap((x) => ys.map((y) => f(x) * f(1 - y) * 0.1));
    });
    const miss = (a, b) => distance(a, b) / Math.sqrt(b.length);
    expect(miss(regrid(fine, axes, [20, 15], 'down'), coarse)).toBeLessThan(tolerance);
    expect(miss(regrid(coarse, axes, [20, 15], 'up'), fine)).toBeLessThan(tolerance);
  },
);

function surveyed(channels) {
  const [, { training, axes }] = setUp(fieldsOf([axisOf(120)], [evenTimes(50, 0.01)], channels));
  return surveyOf(training[0], axes);
}

test('the survey finds a wave’s speed, its spectrum and which mean is conserved', () => {
  const survey = surveyed({
    u: (t, x) => 5 + wave(x - 1.25 * t),
    v: (t, x) => 1e3 * (wave(x - 1.25 * t) + 0.1 * t),
  });
  expect(survey.speedOn([120])).toBeCloseTo(1.5, 1);
  expect(survey.conserved).toEqual([0]);
  expect(survey.lossOn([8])).toBeLessThan(1e-5);
  // The third wave is lost.
  expect(survey.lossOn([6])).toBeCloseTo(0.3 / Math.hypot(1, 0.3), 2);
});

test('noise is no reason for a fine grid', () => {
  const random = new Random(1, 'noise');
  const survey = surveyed({ u: (t, x) => wave(x - t) + random.uniform(-0.1, 0.1) });
  expect(survey.noise).toBeCloseTo(0.1 / Math.sqrt(3) / survey.spreads[0], 2);
  expect(survey.lossOn([16])).toBeLessThan(1e-3);
  expect(survey.conserved).toEqual([0]);
});
