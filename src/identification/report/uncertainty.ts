import { clamp, type Range } from '../../numerics/statistics';
import type { Estimate } from '../identification';
import {
  type Descent,
  dampingScales,
  HELD,
  minimise,
  type Point,
} from '../shooting/levenberg-marquardt';
import { studentQuantile } from './student';

/** A least-squares problem at its optimum. */
export interface Optimised {
  point: Point;
  evaluate(x: Float64Array): Point;
  bounds?: Descent['bounds'];
  /** The measurements less the unknowns, and the least variance that a residual is credited with. */
  freedom: number;
  leastVariance: number;
  /** Whether any work budget is left for profiles. If not, an interval comes from the standard error. */
  mayProfile(): boolean;
}

/** Unknowns that can move together, by these amounts, and leave the fit as it is. */
type FlatDirection = { index: number; change: number }[];

export interface Uncertainty {
  estimates: Estimate[];
  correlations: (number | null)[][];
  flat: FlatDirection[];
}

/** The variance inflation beyond which only rounding tells an unknown from the others. */
const FLAT = 1e10;
/** An interval that has not closed within this many standard errors is open. */
const FARTHEST = 300;
const PROFILE_STEPS = 12;

/** The columns of (JᵀJ)⁻¹ for these unknowns, with the `held` ones taken out. */
function inverseColumns(point: Point, indices: number[], held: number[]): Float64Array[] {
  const scales = dampingScales(point);
  for (let ridge = 1e-13; ; ridge *= 10) {
    const solve = point.normal.solver(
      scales.map((scale, i) => (held.includes(i) ? HELD : ridge * scale)),
    );
    if (solve) return indices.map((index) => solve(scales.map((_, i) => Number(i === index))));
  }
}

/** Holds one unknown of each flat direction, so that the errors of the others are theirs alone. */
function flatDirections(
  point: Point,
  indices: number[],
): { flat: FlatDirection[]; held: number[]; columns: Float64Array[] } {
  const scales = dampingScales(point);
  const [flat, held]: [FlatDirection[], number[]] = [[], []];
  for (;;) {
    const columns = inverseColumns(point, indices, held);
    const inflations = indices.map((index, k) => columns[k][index] * scales[index]);
    const worst = inflations.indexOf(Math.max(...inflations));
    if (!(inflations[worst] > FLAT)) return { flat, held, columns };
    const felt = (index: number): number =>
      Math.abs(columns[worst][index]) * Math.sqrt(scales[index]);
    const moving = indices.filter((index) => felt(index) > 1e-3 * felt(indices[worst]));
    flat.push(moving.map((index) => ({ index, change: columns[worst][index] })));
    held.push(indices[worst]);
  }
}

/**
 * One end of an unknown's interval by the profile likelihood: where the best fit with it held costs
 * `rise` more. `slope` says how the others follow it at first. Null if there is no such place.
 */
function profileEnd(
  problem: Optimised,
  index: number,
  held: number[],
  slope: Float64Array,
  reach: number,
  rise: number,
): number | null {
  const { point, evaluate } = problem;
  const centre = point.x[index];
  const own = problem.bounds?.(index) ?? [-Infinity, Infinity];
  let [inside, outside, distance] = [0, Infinity, 1];
  let path = slope.map((change) => change * reach);
  for (let step = 0; step < PROFILE_STEPS && problem.mayProfile(); step++) {
    const value = clamp(centre + distance * reach, own);
    const bounds = (i: number): Range | undefined =>
      i === index
        ? [value, value]
        : held.includes(i)
          ? [point.x[i], point.x[i]]
          : problem.bounds?.(i);
    const placed = (part: number): Point =>
      evaluate(
        point.x.map((x, i) => clamp(x + part * path[i], bounds(i) ?? [-Infinity, Infinity])),
      );
    let trial = placed(distance);
    const isQuadratic = step === 0 && Math.abs((trial.cost - point.cost) / rise - 1) < 0.02;
    if (!isQuadratic) {
      if (!(trial.cost < point.cost + 10 * rise))
        trial = [trial, placed(inside)].sort((a, b) => a.cost - b.cost)[0];
      trial = minimise(evaluate, trial, {
        iterations: 25,
        tolerance: (0.005 * rise) / point.cost,
        bounds,
        damping: 1e-6,
      });
    }
    const height = Math.sqrt(Math.max(0, trial.cost - point.cost) / rise);
    if (height < 1 && value !== centre + distance * reach) return value;
    if (Math.abs(height - 1) < 0.02) return clamp(centre + (distance * reach) / height, own);
    if (height < 1) [inside, path] = [distance, trial.x.map((x, i) => (x - point.x[i]) / distance)];
    else outside = distance;
    if (inside > FARTHEST) return null;
    const aimed =
      distance * clamp(1 / height, [0.25, 4]) * (outside === Infinity && step > 1 ? 2 : 1);
    distance =
      aimed > inside && aimed < outside && step % 3 < 2
        ? aimed
        : outside < Infinity
          ? (inside + outside) / 2
          : aimed;
  }
  return outside === Infinity && inside > 10 ? null : clamp(centre + distance * reach, own);
}

/** Standard errors from (JᵀJ)⁻¹ times the residual variance, and 95% intervals from the profile likelihood. */
export function uncertaintyOf(problem: Optimised, indices: number[]): Uncertainty {
  const { point } = problem;
  const { flat, held, columns } = flatDirections(point, indices);
  const freedom = problem.freedom + held.length;
  const variance = Math.max(problem.leastVariance, point.cost / freedom);
  const quantile = studentQuantile(freedom);
  const estimates = indices.map((index, k): Estimate => {
    const value = point.x[index];
    if (freedom < 1 || flat.flat().some((entry) => entry.index === index))
      return { value, error: null, low: null, high: null };
    const error = Math.sqrt(variance * columns[k][index]);
    const slope = columns[k].map((covariance) => covariance / columns[k][index]);
    const [low, high] = [-1, 1].map((side) =>
      // At the solver's own accuracy, a profile would show only solver noise.
      variance === problem.leastVariance
        ? value + side * quantile * error
        : profileEnd(
            problem,
            index,
            held,
            slope,
            side * quantile * error,
            quantile * quantile * variance,
          ),
    );
    return { value, error: low === null || high === null ? null : error, low, high };
  });
  const correlations = indices.map((a, j) =>
    indices.map((b, k) =>
      estimates[j].error === null || estimates[k].error === null
        ? null
        : columns[j][b] / Math.sqrt(columns[j][a] * columns[k][b]),
    ),
  );
  return { estimates, correlations, flat };
}
