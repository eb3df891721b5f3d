import { unstacked } from '../data/rows';
import type { State } from '../data/space';
import type { Dynamics } from '../dynamics/dynamics';
import { requestAfter, withoutHistory } from '../dynamics/forecast-request';
import { finalStates } from '../dynamics/rollout';
import { formatFigure } from '../numerics/format-figure';
import { distance, mean, median, type Range } from '../numerics/statistics';
import { gridOver } from '../problems/arrows';
import type { Analysis, Scope } from './analysis';

/** A rectangle in two components of the state. The others keep their values in the initial condition. */
export interface Plane {
  pair: readonly [number, number];
  ranges: Range[];
}

/** A distance for each cell of a plane. */
export interface DistanceMap {
  x: number[];
  y: number[];
  /** One row for each y. */
  distances: number[][];
}

const CELLS = 40;

/** Some dynamics, and the lags that they step by, as multiples of the typical lag. */
type Route = [Dynamics, ...parts: number[]];

/** How far from the end of the first route the others end, on average, from each cell. */
async function distanceMap(
  { plan, bounds, regimes }: Scope,
  { pair = [0, 1], ranges = pair.map((i) => bounds[i]) }: Partial<Plane>,
  ...routes: Route[]
): Promise<DistanceMap> {
  const cells = gridOver(ranges, CELLS);
  const starts = cells.map(([x, y]) => plan.start.with(pair[0], x).with(pair[1], y));
  const ends: State[][] = [];
  for (const [dynamics, ...parts] of routes) {
    const lags = parts.map((part) => part * regimes[0].typicalLag);
    ends.push(
      await finalStates(
        dynamics,
        starts.map((start) => requestAfter(start, lags, withoutHistory(plan))),
      ),
    );
  }
  const [first, ...others] = ends;
  const each = Float64Array.from(first, (end, cell) =>
    mean(others.map((other) => distance(end, other[cell]))),
  );
  return {
    x: cells.slice(0, CELLS).map(([x]) => x),
    y: cells.filter((_, cell) => cell % CELLS === 0).map(([, y]) => y),
    distances: unstacked(each, CELLS).map((row) => [...row]),
  };
}

function hasPlane({ space }: Dynamics): boolean {
  return space.sides.length === 0 && space.names.length >= 2;
}

function typical({ distances }: DistanceMap): string {
  return formatFigure(median(distances.flat()), 2);
}

/** How far one long hop ends from two short ones, averaged over their two orders. */
export const residualMap: Analysis<DistanceMap, Plane> = {
  title: 'Semigroup residual',
  suits: hasPlane,
  run: (dynamics, scope, plane) =>
    distanceMap(scope, plane, [dynamics, 2], [dynamics, 0.75, 1.25], [dynamics, 1.25, 0.75]),
  describe: (map) => `One long hop typically ends ${typical(map)} from two short ones.`,
};

export const errorMap: Analysis<DistanceMap, Plane> = {
  title: 'One-step error',
  suits: (dynamics, { truth }) => hasPlane(dynamics) && truth !== undefined,
  run: (dynamics, scope, plane) => distanceMap(scope, plane, [scope.truth!, 1], [dynamics, 1]),
  describe: (map) => `One hop typically ends ${typical(map)} from the true state.`,
};
