import { norm } from '../statistics';
import { LuSolver } from './lu';

/** y ≈ x · weights + bias, with one row of weights for each entry of x. */
export interface LinearMap {
  weights: Float64Array[];
  bias: Float64Array;
}

/** The ridge penalty, as a part of each entry's variance. It makes the solution unique. */
const RIDGE = 1e-7;
const POWER_STEPS = 60;

export function applyMap({ weights, bias }: LinearMap, x: ArrayLike<number>): Float64Array {
  const y = bias.slice();
  for (let i = 0; i < weights.length; i++) {
    const row = weights[i];
    for (let k = 0; k < y.length; k++) y[k] += x[i] * row[k];
  }
  return y;
}

function centreOf(samples: Float64Array[]): Float64Array {
  const centre = new Float64Array(samples[0].length);
  for (const x of samples) for (let i = 0; i < x.length; i++) centre[i] += x[i] / samples.length;
  return centre;
}

/** One row for each entry of x, one column for each of y. */
function covariance(xs: Float64Array[], ys: Float64Array[]): Float64Array[] {
  const [xCentre, yCentre] = [centreOf(xs), centreOf(ys)];
  const rows = Array.from(xCentre, () => new Float64Array(yCentre.length));
  const y = new Float64Array(yCentre.length);
  for (const [sample, x] of xs.entries()) {
    for (let k = 0; k < y.length; k++) y[k] = (ys[sample][k] - yCentre[k]) / xs.length;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const offset = x[i] - xCentre[i];
      for (let k = 0; k < y.length; k++) row[k] += offset * y[k];
    }
  }
  return rows;
}

/** The map that takes each x nearest to its y, in the least squares. */
export function regress(xs: Float64Array[], ys: Float64Array[]): LinearMap {
  const [gram, weights] = [covariance(xs, xs), covariance(xs, ys)];
  const solver = new LuSolver(gram.length);
  for (const [i, row] of gram.entries()) {
    row[i] += RIDGE * row[i] + 1e-14;
    solver.matrix.set(row, i * gram.length);
  }
  solver.factor();
  const yCentre = centreOf(ys);
  for (let k = 0; k < yCentre.length; k++) {
    const column = Float64Array.from(weights, (row) => row[k]);
    solver.solve(column);
    column.forEach((weight, i) => (weights[i][k] = weight));
  }
  const shift = applyMap({ weights, bias: new Float64Array(yCentre.length) }, centreOf(xs));
  return { weights, bias: yCentre.map((centre, k) => centre - shift[k]) };
}

/** What is left of each y once the best linear map of its x is taken away. */
export function unexplained(xs: Float64Array[], ys: Float64Array[]): Float64Array[] {
  const map = regress(xs, ys);
  return ys.map((y, sample) => applyMap(map, xs[sample]).map((fitted, k) => y[k] - fitted));
}

/** The directions in which the samples spread the most, widest first, by power iteration. */
export function principalAxes(
  samples: Float64Array[],
  count: number,
): { axis: Float64Array; spread: number }[] {
  const matrix = covariance(samples, samples);
  const map = { weights: matrix, bias: new Float64Array(matrix.length) };
  return Array.from({ length: count }, (_, rank) => {
    let axis: Float64Array = map.bias.map((_, i) => 1 / (1 + ((i + rank) % matrix.length)));
    let variance = 0;
    for (let step = 0; step < POWER_STEPS; step++) {
      const image = applyMap(map, axis);
      variance = norm(image);
      axis = image.map((value) => value / (variance || 1));
    }
    matrix.forEach((row, i) => axis.forEach((value, k) => (row[k] -= variance * axis[i] * value)));
    return { axis, spread: Math.sqrt(variance) };
  });
}
