import { Skyline } from '../../numerics/linalg/skyline';
import { dot, mean, type Range } from '../../numerics/statistics';
import type { Constant, Identification } from '../identification';
import { undeterminedNotes } from '../report/notes';
import { studentQuantile } from '../report/student';
import { uncertaintyOf } from '../report/uncertainty';
import { dampingScales, minimise, type Point } from '../shooting/levenberg-marquardt';

/** For each field, the weak form's residuals, in the order of time. */
export type WeakResiduals = (constants: Float64Array) => Float64Array[];

interface WeakPoint extends Point {
  residuals: Float64Array[];
  slopes: Float64Array[][];
}

const BLOCKS = 8;
const NUDGE = 1e-6;
/** Quadrature over the snapshots limits a constant's relative accuracy to this. */
const QUADRATURE = 1e-4;

/** The normal equations over the rows that `isKept` accepts. A row's place in time runs from 0 to 1. */
function pointFrom(
  x: Float64Array,
  residuals: Float64Array[],
  slopes: Float64Array[][],
  isKept: (place: number) => boolean,
): WeakPoint {
  const kept = (fields: Float64Array[]): number[] =>
    fields.flatMap((rows) => [...rows.filter((_, row) => isKept(row / rows.length))]);
  const [r, columns] = [kept(residuals), slopes.map(kept)];
  const normal = new Skyline(new Int32Array(x.length));
  columns.forEach((a, i) => columns.slice(0, i + 1).forEach((b, j) => normal.add(i, j, dot(a, b))));
  const influence = Float64Array.from(columns, (column) => dot(column, column));
  return {
    ...{ x, residuals, slopes, normal, influence },
    cost: Number.isFinite(dot(r, r) + dot(influence, influence)) ? dot(r, r) : Infinity,
    gradient: Float64Array.from(columns, (column) => dot(column, r)),
    sizes: x.map((value) => Math.abs(value) + 1e-3),
  };
}

/**
 * Least squares from the best of some guesses. The rows share their noise, so the errors come from
 * a jackknife over stretches of time, and not from the rows' number.
 */
export function estimateConstants(
  names: string[],
  residualsAt: WeakResiduals,
  guesses: number[][],
  bounds: (Range | undefined)[] = [],
): Pick<Identification, 'constants' | 'correlations' | 'notes'> | undefined {
  function evaluate(x: Float64Array): WeakPoint {
    const residuals = residualsAt(x);
    const slopes = Array.from(x, (value, k) => {
      const nudge = NUDGE * (Math.abs(value) + 1e-3);
      return residualsAt(x.with(k, value + nudge)).map((rows, field) =>
        rows.map((moved, row) => (moved - residuals[field][row]) / nudge),
      );
    });
    return pointFrom(x, residuals, slopes, () => true);
  }
  const descent = {
    iterations: 30,
    tolerance: 1e-8,
    damping: 1e-6,
    bounds: (k: number) => bounds[k],
  };
  const point = guesses
    .map((guess) => minimise(evaluate, evaluate(Float64Array.from(guess)), descent))
    .reduce((best, next) => (next.cost < 0.99 * best.cost ? next : best));
  if (point.cost === Infinity) return undefined;

  const indices = [...names.keys()];
  const { estimates, correlations, flat } = uncertaintyOf(
    { point, evaluate, freedom: BLOCKS, leastVariance: 0, mayProfile: () => false },
    indices,
  );
  const shifts = Array.from({ length: BLOCKS }, (_, block) => {
    const rest = pointFrom(
      point.x,
      point.residuals,
      point.slopes,
      (place) => Math.floor(place * BLOCKS) !== block,
    );
    return (
      rest.normal.solver(dampingScales(rest).map((scale) => 1e-10 * scale))?.(rest.gradient) ??
      rest.gradient.fill(0)
    );
  });
  const constants = names.map((name, k): Constant => {
    const value = point.x[k];
    if (estimates[k].error === null) return { name, ...estimates[k] };
    const scatter = Math.sqrt((BLOCKS - 1) * mean(shifts.map((shift) => shift[k] * shift[k])));
    const error = Math.max(scatter, QUADRATURE * Math.abs(value));
    const reach = studentQuantile(BLOCKS - 1) * error;
    return { name, value, error, low: value - reach, high: value + reach };
  });
  const drifts = flat.map((direction) =>
    direction.map(({ index, change }) => ({ name: names[index], value: point.x[index], change })),
  );
  return { constants, correlations, notes: undeterminedNotes(constants, drifts) };
}
