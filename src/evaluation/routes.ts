import { distance } from '../numerics/statistics';
import type { State, System } from '../systems/system';
import type { Hop } from './predictor';

/** One start, and two lags to take it forward by. */
export interface Check {
  start: ArrayLike<number>;
  lag1: number;
  lag2: number;
}

/** The three ways through Δ₁ + Δ₂, each as the states that it visits. */
export interface Routes {
  long: State[];
  inOrder: State[];
  swapped: State[];
  /** How far the long hop ends from the short ones, averaged over their two orders. */
  gap: number;
}

/** `hop` for a list of states. */
export async function hopEach(
  hop: Hop,
  states: ArrayLike<number>[],
  lags: number[],
): Promise<State[]> {
  const { length } = states[0];
  const ends = await hop(Float64Array.from(states.flatMap((state) => Array.from(state))), lags);
  return states.map((_, i) => ends.slice(i * length, (i + 1) * length));
}

/** The system's own flow map, in the form of a model. */
export function trueHop({ dimension, solve }: System): Hop {
  return async (states, lags) => {
    const ends = new Float64Array(states.length);
    for (let i = 0, at = 0; i < lags.length; i++, at += dimension)
      ends.set(solve(states.subarray(at, at + dimension), [lags[i]])[0], at);
    return ends;
  };
}

export async function threeRoutes(hop: Hop, checks: Check[]): Promise<Routes[]> {
  const starts = checks.map(({ start }) => Float64Array.from(start));
  const lags1 = checks.map(({ lag1 }) => lag1);
  const lags2 = checks.map(({ lag2 }) => lag2);
  const sums = checks.map(({ lag1, lag2 }) => lag1 + lag2);
  const long = await hopEach(hop, starts, sums);
  const after1 = await hopEach(hop, starts, lags1);
  const after2 = await hopEach(hop, starts, lags2);
  const after12 = await hopEach(hop, after1, lags2);
  const after21 = await hopEach(hop, after2, lags1);
  return starts.map((start, i) => ({
    long: [start, long[i]],
    inOrder: [start, after1[i], after12[i]],
    swapped: [start, after2[i], after21[i]],
    gap: (distance(long[i], after12[i]) + distance(long[i], after21[i])) / 2,
  }));
}
