import { expect, test } from 'vitest';
import { applyMap, principalAxes, regress, unexplained } from './least-squares';

const rows = (lists) => lists.map((list) => Float64Array.from(list));
const near = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));
const plain = ({ weights, bias }) => [...weights, bias].map((row) => [...row]);

// The line through these is y = 1.4 x + 3.5: the covariance 7/4 over the variance 5/4.
const [XS, YS] = [rows([[1], [2], [3], [4]]), rows([[6], [5], [7], [10]])];

test('a map takes x to x · weights + bias, and stays as it is', () => {
  // prettier-ignore
  const map = { weights: rows([[1, 2, 3], [4, 5, 6]]), bias: Float64Array.of(7, 8, 9) };
  expect([...applyMap(map, [1, 10])]).toEqual([48, 60, 72]);
  expect([...map.bias]).toEqual([7, 8, 9]);
});

test('a regression finds the line of least squares, and leaves its residuals', () => {
  expect(plain(regress(XS, YS))).toEqual([near([1.4]), near([3.5])]);
  expect(unexplained(XS, YS).map(([y]) => y)).toEqual(near([1.1, -1.3, -0.7, 0.9]));
});

test.each([1e-3, 1, 1e6])(
  'it recovers an affine map of correlated entries, one of size %d',
  (size) => {
    const points = Array.from({ length: 30 }, (_, i) => [Math.sin(i), Math.cos(2 * i), i / 10]);
    const xs = points.map(([a, b, c]) => [size * a, a + b, c]);
    const ys = xs.map(([a, b, c]) => [(2 * a) / size - b + 5, b / 2 + 3 * c - 1]);
    const [first, ...others] = plain(regress(rows(xs), rows(ys)));
    expect(first.map((weight) => weight * size)).toEqual(near([2, 0]));
    expect(others).toEqual([near([-1, 0.5]), near([0, 3]), near([5, -1])]);
  },
);

test('it shares a weight between equal entries, and gives none to a constant', () => {
  const xs = rows(XS.map(([x]) => [x, x, 2]));
  expect(plain(regress(xs, YS)).flat()).toEqual(near([0.7, 0.7, 0, 3.5]));
});

test('the principal axes of a box’s corners are its edges, the longest first', () => {
  // prettier-ignore
  const edges = [[2, 3, 6], [3, -6, 2], [6, 2, -3]].map((edge) => edge.map((entry) => entry / 7));
  const halves = [1, 4, 2];
  const corners = Array.from({ length: 8 }, (_, corner) =>
    [10, -20, 30].map((centre, i) =>
      edges.reduce((sum, edge, k) => sum + (-1) ** (corner >> k) * halves[k] * edge[i], centre),
    ),
  );
  const axes = principalAxes(rows(corners), 3);
  expect(axes.map(({ spread }) => spread)).toEqual(near([4, 2, 1], 10));
  const cosines = [1, 2, 0].map((k, rank) =>
    edges[k].reduce((sum, entry, i) => sum + entry * axes[rank].axis[i], 0),
  );
  expect(cosines.map(Math.abs)).toEqual(near([1, 1, 1], 10));
});

test('samples that do not spread have an axis of zeros', () => {
  const [{ axis, spread }] = principalAxes(rows(Array(4).fill([1, 2])), 1);
  expect([...axis, spread]).toEqual([0, 0, 0]);
});
