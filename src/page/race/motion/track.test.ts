import { expect, test } from 'vitest';
import { trackOf } from '../../../analyses/cloud';
import { reachOf, valuesAt } from './track';

const circle = (times) =>
  trackOf(
    times,
    times.map((t) => Float64Array.of(Math.cos(t), Math.sin(t))),
  );

test('between long, uneven hops a dot stays on its circle, and on time', () => {
  const track = circle([0, 0.3, 0.9, 1.4, 2, 2.3]);
  for (let time = 0.3; time <= 2; time += 0.05) {
    const [x, y] = valuesAt(track, time);
    // A chord would come within 0.956.
    expect(Math.abs(Math.hypot(x, y) - 1)).toBeLessThan(0.02);
    expect(Math.atan2(y, x)).toBeCloseTo(time, 1.5);
  }
});

test('a track holds its own points, and nothing after its end', () => {
  const track = circle([0, 1, 2]);
  expect(valuesAt(track, 0)[0]).toBe(1);
  expect(valuesAt(track, 2)[1]).toBeCloseTo(Math.sin(2), 6);
  expect(valuesAt(track, 2.01)).toBeUndefined();
  expect(valuesAt(circle([0]), 1)).toBeUndefined();
});

test('a track that blew up does not set the scale of the others', () => {
  const blown = trackOf([0, 1], [Float64Array.of(0, 0), Float64Array.of(50, 0)]);
  expect(reachOf([blown, circle([0, 1, 3])], 1)).toBeCloseTo(Math.sin(1), 6);
  expect(reachOf([blown])).toBe(50);
});
