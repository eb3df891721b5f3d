import { isFiniteMatrix, leastNorm, type Rows } from '../../numerics/linalg/spectrum';
import { norm } from '../../numerics/statistics';
import type { Point } from './phase-space';

/** A function of many points at once, since a network is quick only in batches. */
export interface Equation {
  at(points: Point[]): Promise<number[][]>;
  /** The error of its values. */
  precision: number;
  /** The entries of a point that vary. */
  unknowns: number[];
}

export interface Linearised {
  point: Point;
  value: number[];
  /** A row for each value, with a column for each unknown. */
  slopes: Rows;
}

const ITERATIONS = 40;
const LONGEST_STEP = 0.5;
/** A search that strays this far has no root in the region to go to. */
const LOST = 12;

export function entries(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

/** The value and Jacobian at each point, by central differences. The best step is the cube root of the precision. */
export async function linearise(
  { at, precision, unknowns }: Equation,
  points: Point[],
): Promise<Linearised[]> {
  const nudge = Math.cbrt(precision);
  const values = await at(
    points.flatMap((point) => [
      point,
      ...unknowns.flatMap((i) => [
        point.with(i, point[i] + nudge),
        point.with(i, point[i] - nudge),
      ]),
    ]),
  );
  return points.map((point, row) => {
    const first = row * (2 * unknowns.length + 1);
    const slopes = values[first].map((_, i) =>
      unknowns.map(
        (_, k) => (values[first + 2 * k + 1][i] - values[first + 2 * k + 2][i]) / (2 * nudge),
      ),
    );
    return { point, value: values[first], slopes };
  });
}

/** The root that Newton's method reaches from each start, if any. Where roots are not isolated, it takes the nearest. */
export async function findRoots(
  equation: Equation,
  starts: Point[],
  iterations = ITERATIONS,
): Promise<(Linearised | undefined)[]> {
  const { precision, unknowns } = equation;
  const slopeError = precision / Math.cbrt(precision);
  const roots: (Linearised | undefined)[] = starts.map(() => undefined);
  let searches = starts.map((point, index) => ({ point, index }));
  for (let iteration = 0; iteration < iterations && searches.length > 0; iteration++) {
    const found = await linearise(
      equation,
      searches.map(({ point }) => point),
    );
    searches = searches.flatMap(({ point, index }, row) => {
      const { value, slopes } = found[row];
      if (!isFiniteMatrix([value, ...slopes])) return [];
      const step = leastNorm(slopes, value, slopeError);
      const [length, residual] = [norm(step), norm(value)];
      const noise = 10 * precision * Math.max(1, norm(point));
      if ((residual < noise && length < 1e-3) || (length < 1e-11 && residual < 1e-9))
        roots[index] = found[row];
      if (roots[index] || length < 1e-11) return [];
      const next = point.slice();
      unknowns.forEach((i, k) => (next[i] -= step[k] * Math.min(1, LONGEST_STEP / length)));
      return unknowns.every((i) => Math.abs(next[i]) < LOST) ? { point: next, index } : [];
    });
  }
  return roots;
}
