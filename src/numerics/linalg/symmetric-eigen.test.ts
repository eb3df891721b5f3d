import { expect, test } from 'vitest';
import { symmetricEigen } from './symmetric-eigen';

const range = (length) => Array.from({ length }, (_, i) => i);
const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0);
const near = (values) => values.map((value) => expect.closeTo(value, 12));

function eigenOf(n, entry) {
  return symmetricEigen(
    Float64Array.from(range(n).flatMap((i) => range(n).map((j) => entry(i, j)))),
    n,
  );
}

test.each([
  [1, 1],
  [2, 1],
  [7, 1e-30],
  [24, 1e30],
])('the second difference on %i nodes, times %d, has sines as eigenvectors', (n, size) => {
  const pairs = eigenOf(n, (i, j) => size * ([-2, 1][Math.abs(i - j)] ?? 0));
  const angles = range(n).map((k) => ((k + 1) * Math.PI) / (n + 1));
  expect(pairs.map(({ value }) => value / size)).toEqual(
    near(angles.map((angle) => 2 * Math.cos(angle) - 2)),
  );
  for (const [k, { vector }] of pairs.entries()) {
    const length = Math.sign(vector[0]) * Math.sqrt(2 / (n + 1));
    expect([...vector]).toEqual(near(range(n).map((i) => length * Math.sin((i + 1) * angles[k]))));
  }
});

test('a repeated eigenvalue still has orthonormal vectors', () => {
  const pairs = eigenOf(4, () => 1);
  expect(pairs.map(({ value }) => value)).toEqual(near([4, 0, 0, 0]));
  expect([...pairs[0].vector].map(Math.abs)).toEqual(near([0.5, 0.5, 0.5, 0.5]));
  for (const [i, { vector }] of pairs.entries())
    expect(pairs.map((other) => dot(vector, other.vector))).toEqual(
      near(range(4).map((j) => Number(i === j))),
    );
});

test('a diagonal matrix is only sorted, by value and not by size', () => {
  const pairs = eigenOf(3, (i, j) => (i === j ? [-5, 2, 0][i] : 0));
  expect(pairs.map(({ value, vector }) => [value, ...vector])).toEqual([
    [2, 0, 1, 0],
    [0, 0, 0, 1],
    [-5, 1, 0, 0],
  ]);
});
