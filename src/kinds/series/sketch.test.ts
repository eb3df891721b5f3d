import { expect, test } from 'vitest';
import { sketchesOf } from './sketch';

test('a long record is thinned in order, and keeps its spikes on the right side of the split', () => {
  const times = Float64Array.from({ length: 100_000 }, (_, row) => row);
  const states = new Float64Array(2 * times.length);
  states[2 * 12_345 + 1] = 7;
  states[2 * 98_765 + 1] = -3;
  const segments = [{ trajectory: 0, times, states }];
  const [, { training, heldOut }] = sketchesOf({ timeName: 't', stateNames: ['x', 'y'], segments });
  expect(training.x.length).toBeLessThan(1300);
  expect(training.x[training.y.indexOf(7)]).toBe(12_345);
  expect(heldOut.x[heldOut.y.indexOf(-3)]).toBe(98_765);
  expect(heldOut.x[0]).toBe(79_999);
  const drawn = training.x.slice(0, -1);
  expect(drawn).toEqual(drawn.toSorted((a, b) => a - b));
});

test('a sparse state keeps its values, although each bucket begins with a hole', () => {
  const times = Float64Array.from({ length: 60_000 }, (_, row) => row);
  const states = times.map((row) => (row === 12_345 ? 7 : NaN));
  const segments = [{ trajectory: 0, times, states }];
  const [{ training }] = sketchesOf({ timeName: 't', stateNames: ['x'], segments });
  expect(training.x[training.y.indexOf(7)]).toBe(12_345);
});
