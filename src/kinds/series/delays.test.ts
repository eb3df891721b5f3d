import { expect, test } from 'vitest';
import { offersDelays, withDelays } from './delays';

const series = (times, states) => ({
  timeName: 't',
  stateNames: ['x'],
  segments: [{ trajectory: 0, times: Float64Array.from(times), states: Float64Array.from(states) }],
});
const even = series([0, 1, 2.01, 3, 4], [10, 11, 12, 13, 14]);

test('a state holds the value now and those before it', () => {
  const { stateNames, segments } = withDelays(even, 3);
  expect(stateNames).toEqual(['x', 'x[-1]', 'x[-2]']);
  expect([...segments[0].times]).toEqual([2.01, 3, 4]);
  expect([...segments[0].states]).toEqual([12, 11, 10, 13, 12, 11, 14, 13, 12]);
  expect(withDelays(even, 1)).toBe(even);
});

test('on an uneven clock a delay is the usual lag', () => {
  const uneven = series([0, 1, 3, 4, 5], [0, 10, 30, 40, 50]);
  expect([...withDelays(uneven, 2).segments[0].states]).toEqual([10, 0, 30, 20, 40, 30, 50, 40]);
});

test('several columns and too many delays are refused', () => {
  expect([even, withDelays(even, 2)].map(offersDelays)).toEqual([true, false]);
  expect(() => withDelays(withDelays(even, 2), 2)).toThrow(/single state column/);
  expect(() => withDelays(even, 4)).toThrow(/need 6 unbroken rows/);
  expect(() => withDelays(even, 0)).toThrow(/from 1 to 64/);
});
