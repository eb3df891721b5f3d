import { eigenvaluesOf } from '../../numerics/linalg/spectrum';
import { clamp, distance, dot, mean, norm } from '../../numerics/statistics';
import type { Analysis } from '../analysis';
import { type Located, locateEquilibria } from './equilibria';
import { entries, findRoots, linearise } from './newton';
import {
  hasPhaseSpace,
  isAutonomous,
  type PhaseSpace,
  phaseSpaceOf,
  type Point,
} from './phase-space';
import { EDGE } from './region';
import { AT_EDGE, formatNumber, formatState } from './wording';

export interface Cycle {
  period: number;
  /** The point of the cycle at which the first measured state is largest. */
  state: number[];
  stable: boolean;
  /** The largest Floquet multiplier in modulus, leaving out a flow's trivial one. */
  multiplier: number;
  /** Whether part of the cycle lies outside the region. */
  atEdge: boolean;
  /** The measured states, once round. */
  path: number[][];
}

/** A point that is nearly periodic, and its period in hops. */
interface Guess {
  point: Point;
  hops: number;
}

interface Orbit extends Cycle {
  points: Point[];
  /** Whether it is one of a family of closed orbits, and so no limit cycle. */
  isNeutral: boolean;
}

const RUNS = 12;
const [LEG, MOST_LEGS] = [100, 24];
const MOST_ATTEMPTS = 14;
/** A run has returned once it is within this fraction of its loop's size from an earlier point. */
const RETURN = 0.02;
/** A loop smaller than this is an equilibrium. */
const SMALLEST = 0.01;
/** A run or an orbit that goes this far outside the region is given up. */
const ASTRAY = 0.15;
const LONGEST_MAP_CYCLE = 64;
const RAY_POINTS = 16;
const PATH_POINTS = 200;

function minus(a: number[], b: number[]): number[] {
  return a.map((value, i) => value - b[i]);
}

/** The hops in one period of the forcing, if there is one. A cycle then takes a whole number of periods. */
function strobeOf({
  dynamics: { space },
  isMap,
  lag,
}: PhaseSpace): { hops: number; lag: number } | undefined {
  if (!space.clock) return isMap ? { hops: 1, lag } : undefined;
  const hops = isMap ? Math.round(space.clock.periods[0]) : Math.ceil(space.clock.periods[0] / lag);
  return { hops, lag: space.clock.periods[0] / hops };
}

/** The path of each start over so many hops, beginning with the start. */
async function follow(
  space: PhaseSpace,
  starts: Point[],
  hops: number,
  lags: number | number[],
): Promise<Point[][]> {
  const paths = starts.map((start) => [start]);
  for (let hop = 0, points = starts; hop < hops; hop++) {
    points = await space.hop(points, lags, space.dynamics.space.clock ? hop * (lags as number) : 0);
    points.forEach((point, i) => paths[i].push(point));
  }
  return paths;
}

/** How many hops ago a path last passed its end, going the same way. */
function lastReturn(path: Point[], tolerance: number): number | undefined {
  const end = path.at(-2)!;
  const heading = minus(path.at(-1)!, path.at(-3)!);
  const ahead = (row: number): number => dot(minus(path[row], end), heading);
  for (let row = path.length - 4, size = 0; row > 0; row--) {
    size = Math.max(size, distance(path[row], end));
    if (!(ahead(row) <= 0 && ahead(row + 1) > 0)) continue;
    const part = ahead(row) / (ahead(row) - ahead(row + 1));
    const crossing = path[row].map((value, i) => value + part * (path[row + 1][i] - value));
    // A chord cuts inside the curve by about an eighth of the second difference.
    const bend = norm(minus(minus(path[row + 1], path[row]), minus(path[row], path[row - 1]))) / 4;
    if (size > SMALLEST && distance(crossing, end) < tolerance * size + bend)
      return path.length - 2 - row - part;
  }
}

/** As `lastReturn`, for a path that is sampled once a period. */
function lastRepeat(path: Point[], tolerance: number): number | undefined {
  return entries(Math.min(LONGEST_MAP_CYCLE, path.length - 1) + 1)
    .slice(1)
    .find((back) => distance(path.at(-1)!, path.at(-1 - back)!) < tolerance / 10);
}

/** Closes a loop by shooting. A flow's period is one more unknown, and each hop stays near the trained lag. */
async function close(space: PhaseSpace, guess: Guess): Promise<Orbit | undefined> {
  const { size, precision, doubt } = space;
  const strobe = strobeOf(space);
  const hops = Math.max(strobe ? 1 : 4, Math.round(guess.hops));
  const periodEntry = guess.point.length;
  const lagAt = (point: Point): number =>
    strobe?.lag ?? (space.lag * guess.hops * Math.exp(point[periodEntry])) / hops;
  const pathsFrom = (points: Point[]): Promise<Point[][]> =>
    follow(
      space,
      points.map((point) => point.slice(0, periodEntry)),
      hops,
      strobe?.lag ?? points.map(lagAt),
    );
  const [heading] = await space.drift([guess.point]);
  const equation = {
    at: async (points: Point[]) =>
      (await pathsFrom(points)).map((path) => [
        ...minus(path[hops], path[0]).slice(0, size),
        ...(strobe ? [] : [dot(heading, minus(path[0], guess.point)) / norm(heading)]),
      ]),
    precision: precision * Math.sqrt(hops),
    unknowns: strobe ? entries(size) : [...entries(size), periodEntry],
  };
  const start = [...guess.point, 0];
  const root = (await findRoots(equation, [start], 8))[0];
  const { point, slopes } = root ?? (await linearise(equation, [start]))[0];

  const lessOne = eigenvaluesOf(slopes.slice(0, size).map((row) => row.slice(0, size)));
  // One of a flow's multipliers is 1, along the orbit itself.
  const across = lessOne.sort((a, b) => Math.hypot(...a) - Math.hypot(...b)).slice(strobe ? 0 : 1);
  const multiplier = Math.max(...across.map(([re, im]) => Math.hypot(1 + re, im)));
  // In the plane the trace is more reliable, since noise splits a double multiplier of 1.
  const growth = size === 2 && !strobe ? slopes[0][0] + slopes[1][1] : Math.log(multiplier);
  const isNeutral = Math.abs(growth) < Math.max(10 * doubt, 1e-4);
  if (!root && !isNeutral) return undefined;

  const [points] = await pathsFrom([point]);
  const outside = Math.max(...(await space.outside(points)));
  const isPoint =
    !space.dynamics.space.clock && points.every((other) => distance(other, points[0]) < SMALLEST);
  if (!(outside < ASTRAY) || isPoint) return undefined;
  const path = await space.measure(space.isMap ? points : between(points));
  const state = path.reduce((most, next) => (next[0] > most[0] ? next : most));
  const period = hops * lagAt(point);
  return {
    period,
    state,
    stable: multiplier < 1,
    multiplier,
    atEdge: outside > EDGE,
    path,
    points,
    isNeutral,
  };
}

/** About `PATH_POINTS` along a closed path, on the cubic through each four of its points. */
function between(points: Point[]): Point[] {
  const hops = points.length - 1;
  return entries(PATH_POINTS + 1).map((k) => {
    const [row, s] = [Math.floor((k * hops) / PATH_POINTS), ((k * hops) / PATH_POINTS) % 1];
    const [a, b, c, d] = [-1, 0, 1, 2].map((by) => points[(row + by + hops) % hops]);
    return b.map(
      (_, i) =>
        (-s * (s - 1) * (s - 2) * a[i]) / 6 +
        ((s * s - 1) * (s - 2) * b[i]) / 2 -
        (s * (s + 1) * (s - 2) * c[i]) / 2 +
        (s * (s * s - 1) * d[i]) / 6,
    );
  });
}

/** Two orbits on one cycle have different points, but the same period, centroid and mean radius. */
function isSame(a: Orbit, b: Orbit): boolean {
  const [first, second] = [a, b].map(({ points }) =>
    points[0].map((_, i) => mean(points.slice(1).map((point) => point[i]))),
  );
  const [here, there] = [a, b].map(({ points }) =>
    mean(points.slice(1).map((point) => distance(point, first))),
  );
  return (
    Math.abs(a.period / b.period - 1) < 0.003 &&
    distance(first, second) < 0.05 &&
    Math.abs(here - there) < 0.02
  );
}

function liesOn({ points }: Orbit, point: Point, isFlow: boolean): boolean {
  return points.slice(1).some((next, i) => {
    const along = minus(next, points[i]);
    const part = isFlow
      ? clamp(dot(minus(point, points[i]), along) / dot(along, along), [0, 1])
      : 0;
    const nearest = points[i].map((value, k) => value + part * along[k]);
    return distance(nearest, point) < SMALLEST + (isFlow ? norm(along) / 10 : 0);
  });
}

/** The stable cycles that runs from these starts settle on. */
async function attracting(space: PhaseSpace, starts: Point[]): Promise<Orbit[]> {
  const strobe = strobeOf(space);
  const leg = strobe ? strobe.hops * Math.ceil(LEG / strobe.hops) : LEG;
  const orbits: Orbit[] = [];
  const isKnown = (point: Point): boolean =>
    orbits.some((orbit) => liesOn(orbit, point, !space.isMap));
  let runs = starts.map((start) => ({ path: [start], tolerance: RETURN }));
  for (let legs = 0, attempts = 0; legs < MOST_LEGS && runs.length > 0; legs++) {
    const paths = await follow(
      space,
      runs.map(({ path }) => path.at(-1)!),
      leg,
      strobe?.lag ?? space.lag,
    );
    const outside = await space.outside(paths.map((path) => path[leg]));
    const going = [];
    for (const [i, run] of runs.entries()) {
      const end = paths[i][leg];
      const isAtRest = paths[i].every((point) => distance(point, end) < SMALLEST / 100);
      if (!(outside[i] < 2 * ASTRAY) || (isAtRest && !space.dynamics.space.clock) || isKnown(end))
        continue;
      run.path.push(...paths[i].filter((_, hop) => hop > 0 && hop % (strobe?.hops ?? 1) === 0));
      const back = (strobe ? lastRepeat : lastReturn)(run.path, run.tolerance);
      if (back && attempts++ < MOST_ATTEMPTS) {
        const orbit = await close(space, { point: end, hops: back * (strobe?.hops ?? 1) });
        if (orbit?.isNeutral) continue;
        if (orbit?.stable && !orbits.some((known) => isSame(known, orbit))) orbits.push(orbit);
        if (orbit?.stable) continue;
        // It passed near an unstable cycle, as chaos often does.
        run.tolerance /= 10;
      }
      going.push(run);
    }
    runs = attempts < MOST_ATTEMPTS ? going : [];
  }
  return orbits;
}

/**
 * In the plane every cycle encloses an equilibrium, and so crosses a ray from it. It does so where
 * the return to the ray changes from further out to further in, or back, be it stable or not.
 */
async function aroundInPlane(space: PhaseSpace, { point: centre }: Located): Promise<Guess[]> {
  const reach = (centre[0] > 0 ? -1 : 1) - centre[0];
  let rays = entries(RAY_POINTS).map((k) => {
    const start = centre.with(0, centre[0] + (reach * (k + 0.5)) / RAY_POINTS);
    return { start, point: start, angle: 0, hops: 0, gain: NaN };
  });
  const all = rays;
  const bearing = (point: Point): number => Math.atan2(point[1] - centre[1], point[0] - centre[0]);
  for (let hop = 0; hop < (LEG * MOST_LEGS) / 4 && rays.length > 0; hop++) {
    const ends = await space.hop(rays.map(({ point }) => point));
    rays = rays.filter((ray, i) => {
      const turn = bearing(ends[i]) - bearing(ray.point);
      const swept = turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI));
      const part = (2 * Math.PI - Math.abs(ray.angle)) / Math.abs(swept);
      const [before, after] = [ray.point, ends[i]].map((point) => distance(point, centre));
      if (Math.abs(ray.angle + swept) >= 2 * Math.PI) {
        ray.hops = hop + part;
        ray.gain = Math.log((before + part * (after - before)) / distance(ray.start, centre));
      }
      [ray.point, ray.angle] = [ends[i], ray.angle + swept];
      return ray.hops === 0 && after < 4;
    });
  }
  return all.slice(1).flatMap((outer, k) => {
    const inner = all[k];
    // A start that never comes back has escaped outwards.
    if (!(inner.gain * (Number.isNaN(outer.gain) ? 1 : outer.gain) < 0)) return [];
    const part = inner.gain / (inner.gain - outer.gain) || 0;
    const point = inner.start.with(0, inner.start[0] + part * (outer.start[0] - inner.start[0]));
    return { point, hops: mean([inner.hops, outer.hops || inner.hops]) };
  });
}

export const cycles: Analysis<Cycle[]> = {
  title: 'Limit cycles',
  suits(dynamics, scope) {
    const { clock } = dynamics.space;
    if (!clock) return isAutonomous(dynamics, scope);
    return hasPhaseSpace(dynamics, scope) && clock.periods.length === 1 && !clock.isAperiodic;
  },
  async run(dynamics, scope) {
    const space = await phaseSpaceOf(dynamics, scope);
    const rests = dynamics.space.clock ? [] : await locateEquilibria(dynamics, scope);
    const nudged = rests
      .filter(({ stable }) => !stable)
      .map(({ point }) =>
        point.map((entry, i) => (i < space.size ? entry + 0.02 / (i + 1) : entry)),
      );
    const orbits = await attracting(space, [...space.seeds.slice(0, RUNS), ...nudged]);
    const centres =
      space.size === 2 && !space.isMap ? rests.filter(({ kind }) => /focus|node/.test(kind)) : [];
    for (const centre of centres) {
      for (const guess of await aroundInPlane(space, centre)) {
        const orbit = await close(space, guess);
        if (orbit && !orbit.isNeutral && !orbits.some((known) => isSame(known, orbit)))
          orbits.push(orbit);
      }
    }
    return orbits
      .map(({ period, state, stable, multiplier, atEdge, path }) => ({
        period,
        state,
        stable,
        multiplier,
        atEdge,
        path,
      }))
      .sort((a, b) => a.state[0] - b.state[0]);
  },
  describe: (found, { bounds }) =>
    found
      .map(
        ({ period, state, stable, atEdge }) =>
          `${stable ? 'A stable' : 'An unstable'} one of period ${formatNumber(period, 5)} through ${formatState(state, bounds)}${atEdge ? AT_EDGE : ''}.`,
      )
      .join(' ') || 'None was found.',
};
