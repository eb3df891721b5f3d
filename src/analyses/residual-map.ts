import { distance, mean, type Range } from '../numerics/statistics';
import type { Dynamics } from '../dynamics/dynamics';

/** A rectangle in two components of the state; the others keep their values in `through`. */
export interface Plane {
  through: Float64Array;
  pair: readonly [number, number];
  ranges: Range[];
}

/** How far something misses from each cell of a plane. */
export interface DistanceMap {
  x: number[];
  y: number[];
  /** One row for each y. */
  distances: number[][];
}

const CELLS = 40;

function hop(flow: Dynamics, states: Float64Array, lag: number, from = 0): Promise<Float64Array> {
  const [lags, times] = [lag, from].map((value) => new Float64Array(CELLS * CELLS).fill(value));
  return flow.step(states, lags, { times });
}

/** `routes` takes every cell's state to the ends that should agree: the first, and the others. */
async function distanceMap(
  { through, pair, ranges }: Plane,
  routes: (starts: Float64Array) => Promise<Float64Array[]>,
): Promise<DistanceMap> {
  const [x, y] = ranges.map(([low, high]) =>
    Array.from({ length: CELLS }, (_, i) => low + ((high - low) * (i + 0.5)) / CELLS),
  );
  const { length } = through;
  const cellOf = (states: Float64Array, cell: number): Float64Array =>
    states.subarray(cell * length, (cell + 1) * length);
  const starts = new Float64Array(CELLS * CELLS * length);
  for (let cell = 0; cell < CELLS * CELLS; cell++) {
    const state = cellOf(starts, cell);
    state.set(through);
    state[pair[0]] = x[cell % CELLS];
    state[pair[1]] = y[Math.floor(cell / CELLS)];
  }

  const [first, ...others] = await routes(starts);
  const missAt = (cell: number): number =>
    mean(others.map((ends) => distance(cellOf(first, cell), cellOf(ends, cell))));
  return { x, y, distances: y.map((_, row) => x.map((_, column) => missAt(row * CELLS + column))) };
}

/** How far one long hop ends from two short ones, averaged over their two orders. */
export function residualMap(flow: Dynamics, plane: Plane, lag: number): Promise<DistanceMap> {
  return distanceMap(plane, async (starts) => [
    await hop(flow, starts, 2 * lag),
    await hop(flow, await hop(flow, starts, 0.75 * lag), 1.25 * lag, 0.75 * lag),
    await hop(flow, await hop(flow, starts, 1.25 * lag), 0.75 * lag, 1.25 * lag),
  ]);
}

/** How far one hop ends from the true one. */
export function errorMap(
  flow: Dynamics,
  exact: Dynamics,
  plane: Plane,
  lag: number,
): Promise<DistanceMap> {
  return distanceMap(plane, async (starts) => [
    await hop(exact, starts, lag),
    await hop(flow, starts, lag),
  ]);
}
