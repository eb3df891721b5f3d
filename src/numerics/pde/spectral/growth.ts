import { Multiplier } from './multiplier';
import { type Pde, TERMS_A_FIELD } from './pde';

/* How fast a small wave grows, where a PDE's slopes are taken to be constant. */

type Complex = [real: number, imaginary: number];

const minus = ([a, b]: Complex, [c, d]: Complex): Complex => [a - c, b - d];
const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const over = (z: Complex, [c, d]: Complex): Complex => {
  const square = c * c + d * d || 1;
  return times(z, [c / square, -d / square]);
};
const sizeOf = ([a, b]: Complex): number => Math.abs(a) + Math.abs(b);

const ITERATIONS = 150;
/** Eigenvalues that coincide are found only to about this part of their size. */
const NOISE = 1e-4;
/** A mode number far beyond what any grid holds. */
const VERY_SHORT = 1e5;
const PLACES = 16;

function determinant([row, ...rest]: Complex[][]): Complex {
  if (rest.length === 0) return row[0];
  const terms = row.map((entry, j) =>
    times(entry, determinant(rest.map((other) => other.toSpliced(j, 1)))),
  );
  return terms.reduceRight((later, term) => minus(term, later));
}

/** The eigenvalues of A, by the Durand–Kerner iteration on det(λ − A). */
function eigenvalues(matrix: Complex[][]): Complex[] {
  if (matrix.length === 1) return matrix[0];
  const size = Math.max(...matrix.flat().map(sizeOf));
  const roots = matrix.map((_, i): Complex => [size * (0.4 - 0.7 * i), size * (0.9 - 0.5 * i * i)]);
  for (let round = 0, isMoving = true; round < ITERATIONS && isMoving; round++) {
    isMoving = false;
    for (const [n, root] of roots.entries()) {
      const shifted = matrix.map((row, i) =>
        row.map((entry, j) => minus(i === j ? root : [0, 0], entry)),
      );
      const move = roots.reduce(
        (quotient, other, m) => (m === n ? quotient : over(quotient, minus(root, other))),
        determinant(shifted),
      );
      roots[n] = minus(root, move);
      isMoving ||= sizeOf(move) > 1e-9 * sizeOf(root);
    }
  }
  return roots;
}

/** The fastest rate at which a wave grows that fits `waves` times in the period; 0 if none does. */
function growthRate({ fields, interval }: Pde, slopes: number[], waves: number): number {
  const wavenumber = (2 * Math.PI * waves) / (interval[1] - interval[0]);
  const { entries } = Multiplier.ofSlopes(fields, slopes, [wavenumber]);
  const indices = [...Array(fields).keys()];
  const matrix = indices.map((i) =>
    indices.map((j): Complex => [entries[2 * (i * fields + j)], entries[2 * (i * fields + j) + 1]]),
  );
  const noise = fields === 1 ? 0 : NOISE;
  const growing = eigenvalues(matrix).filter((root) => root[0] > noise * sizeOf(root));
  return Math.max(0, ...growing.map(([real]) => real));
}

/** Whether growth has no bound as waves shorten, at some place. `slopes` has a column for each. */
export function isIllPosed(pde: Pde, slopes: Float64Array[]): boolean {
  const varies = pde.slopes.some((slope, i) => Number.isNaN(slope) && i % TERMS_A_FIELD > 0);
  const stride = slopes[0].length / PLACES;
  return Array.from({ length: varies ? PLACES : 1 }).some((_, place) => {
    // A coefficient that is 0 but for rounding counts as 0, whatever its sign.
    const here = slopes.map((column) => {
      const slope = column[place * stride];
      return column.some((other) => Math.abs(other) > 1e6 * Math.abs(slope)) ? 0 : slope;
    });
    const rate = growthRate(pde, here, VERY_SHORT);
    const isNoticeable = rate > 1e-9 * Math.max(...here.map(Math.abs));
    return isNoticeable && growthRate(pde, here, 4 * VERY_SHORT) > 1.8 * rate;
  });
}
