import type { State } from '../data/space';
import type { Dynamics } from '../dynamics/dynamics';
import { stepEach } from '../dynamics/rollout';
import { distance, type Range, sum } from '../numerics/statistics';
import { arrowsAt, gridOver, type Strokes } from '../problems/arrows';

/** How far one hop takes `start`, for each of the lags. */
export async function movesByLag(
  dynamics: Dynamics,
  start: State,
  lags: number[],
): Promise<number[]> {
  const starts = lags.map(() => start);
  return (await stepEach(dynamics, starts, lags)).map((end) => distance(start, end));
}

/** One hop from each point of a grid over the plane, learned and true. */
export interface MoveField {
  starts: State[];
  learned: State[];
  truth: State[];
  /** The length of all learned hops over that of the true ones: 0 for the identity map. */
  reach: number;
}

const POINTS_PER_SIDE = 9;

export async function moveField(
  dynamics: Dynamics,
  exact: Dynamics,
  bounds: Range[],
  lag: number,
): Promise<MoveField> {
  const starts = gridOver(bounds, POINTS_PER_SIDE);

  const [learned, truth] = [
    await stepEach(dynamics, starts, lag),
    await stepEach(exact, starts, lag),
  ];
  const lengthOf = (ends: State[]): number => sum(ends.map((end, i) => distance(starts[i], end)));
  return { starts, learned, truth, reach: lengthOf(learned) / lengthOf(truth) };
}

const ARROWS_PER_SIDE = 11;

/** The way in which one hop heads from each point of a grid over the plane. */
export async function hopArrows(
  dynamics: Dynamics,
  bounds: Range[],
  lag: number,
): Promise<Strokes> {
  const starts = gridOver(bounds, ARROWS_PER_SIDE);
  const ends = await stepEach(dynamics, starts, lag);
  return arrowsAt(
    starts,
    ends.map((end, i) => end.map((at, k) => at - starts[i][k])),
    bounds,
  );
}
