import type { Numbers } from '../engines/engine';
import { mean, type Range } from '../numerics/statistics';
import { rowOf, rowsWithSteps, type Runs } from '../data/dataset';

/** normalised = (physical − centre) / radius, for each channel. A whole field is one channel. */
export interface Scaling {
  centres: number[];
  radii: number[];
}

/** Maps each range to [−1, 1], or leaves it alone. */
export function scalingFor(ranges: Range[], normalise: boolean): Scaling {
  return {
    centres: ranges.map(([low, high]) => (normalise ? (low + high) / 2 : 0)),
    radii: ranges.map(([low, high]) => (normalise && high > low ? (high - low) / 2 : 1)),
  };
}

/** Widens the radii until every state typically moves as little in one step as the slowest does. */
export function balanced({ centres, radii }: Scaling, runs: Runs): Scaling {
  const rows = rowsWithSteps(runs, 1);
  const moves = radii.map((radius, i) => {
    const moveAt = (row: number): number => rowOf(runs, row + 1)[i] - rowOf(runs, row)[i];
    return mean(Float64Array.from(rows, (row) => Math.abs(moveAt(row)))) / radius;
  });
  const slowest = Math.min(...moves.filter((move) => move > 0));
  return { centres, radii: radii.map((radius, i) => radius * Math.max(1, moves[i] / slowest)) };
}

/** Normalises one state, of `dimension` numbers. */
export function normaliseInto(
  { centres, radii }: Scaling,
  states: ArrayLike<number>,
  from: number,
  dimension: number,
  out: Numbers,
  to: number,
): void {
  const nodes = dimension / radii.length;
  for (let channel = 0, i = 0; i < dimension; channel++) {
    const centre = centres[channel];
    const radius = radii[channel];
    for (const end = i + nodes; i < end; i++) out[to + i] = (states[from + i] - centre) / radius;
  }
}

/** Undoes the normalisation, filling `out` with states of `dimension` numbers each. */
export function restoreInto(
  { centres, radii }: Scaling,
  states: Numbers,
  dimension: number,
  out: Float64Array,
): void {
  const nodes = dimension / radii.length;
  for (let i = 0, channel = 0; i < out.length; channel = (channel + 1) % radii.length) {
    const centre = centres[channel];
    const radius = radii[channel];
    for (const end = i + nodes; i < end; i++) out[i] = states[i] * radius + centre;
  }
}
