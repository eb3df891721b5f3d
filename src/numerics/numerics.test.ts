import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cos, exp, log, pow, sin } from './elementary';
import { Random } from './random';
import { deviation, extent, mean, median } from './statistics';

const between = (min, max) => fc.double({ min, max, noNaN: true });

test.each([
  ['sin', sin, Math.sin, between(-1e4, 1e4)],
  ['cos', cos, Math.cos, between(-1e4, 1e4)],
  ['exp', exp, Math.exp, between(-700, 700)],
  ['log', log, Math.log, between(1e-200, 1e200)],
  ['pow', (x) => pow(x, -2.5) + pow(-x, 3), (x) => x ** -2.5 - x ** 3, between(2, 100)],
])('%s agrees with the built-in function', (_, ours, builtIn, argument) => {
  const agrees = (x) => Math.abs(ours(x) - builtIn(x)) <= 4e-15 * Math.max(1, Math.abs(builtIn(x)));
  fc.assert(fc.property(argument, agrees), { seed: 1, numRuns: 3000 });
});

test('a stream has the moments of its distribution', () => {
  const random = new Random(1, 'moments');
  const uniform = Array.from({ length: 1e5 }, () => random.next());
  const normal = Array.from({ length: 1e5 }, () => random.normal());
  expect(mean(uniform)).toBeCloseTo(0.5, 2);
  expect(deviation(uniform)).toBeCloseTo(Math.sqrt(1 / 12), 2);
  expect(Math.abs(mean(normal))).toBeLessThan(0.01);
  expect(Math.abs(deviation(normal) - 1)).toBeLessThan(0.01);
});

test('a stream depends on its seed and purpose, and resumes from its state', () => {
  const firsts = [new Random(1, 'a'), new Random(2, 'a'), new Random(1, 'b')].map((r) => r.next());
  expect(new Set(firsts).size).toBe(3);
  const [original, copy] = [new Random(1, 'a'), new Random(9, 'z')];
  original.next();
  copy.state = original.state;
  expect(copy.next()).toBe(original.next());
});

test('a median counts failed runs as large', () => {
  expect(median([3, NaN, 1])).toBe(3);
  expect(median([1, 2, 4, Infinity])).toBe(3);
  expect(extent([1, 9, 3, -9], 0, 2)).toEqual([1, 3]);
});
