import { distance } from '../numerics/statistics';
import { type Dynamics, stepEach } from '../dynamics/dynamics';
import type { State } from '../data/space';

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

export async function threeRoutes(flow: Dynamics, checks: Check[]): Promise<Routes[]> {
  const starts = checks.map(({ start }) => Float64Array.from(start));
  const lags1 = checks.map(({ lag1 }) => lag1);
  const lags2 = checks.map(({ lag2 }) => lag2);
  const sums = checks.map(({ lag1, lag2 }) => lag1 + lag2);
  const long = await stepEach(flow, starts, sums);
  const after1 = await stepEach(flow, starts, lags1);
  const after2 = await stepEach(flow, starts, lags2);
  const after12 = await stepEach(flow, after1, lags2, { times: lags1 });
  const after21 = await stepEach(flow, after2, lags1, { times: lags2 });
  return starts.map((start, i) => ({
    long: [start, long[i]],
    inOrder: [start, after1[i], after12[i]],
    swapped: [start, after2[i], after21[i]],
    gap: (distance(long[i], after12[i]) + distance(long[i], after21[i])) / 2,
  }));
}
