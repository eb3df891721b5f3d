import { InputError } from '../../numerics/input-error';
import { deviation, distance, dot, mean, norm } from '../../numerics/statistics';
import type { Analysis } from '../analysis';
import { restEquation } from './equilibria';
import { entries, findRoots } from './newton';
import {
  hasPhaseSpace,
  isAutonomous,
  type PhaseSpace,
  phaseSpaceOf,
  type Point,
  shared,
} from './phase-space';
import { formatExponents, formatNumber } from './wording';

interface Spectrum {
  exponents: number[];
  isChaotic: boolean;
}

/** A trajectory, the orthonormal directions that it carries, and the logarithm of how each has grown. */
interface Run {
  point: Point;
  frame: number[][];
  growth: number[];
}

/** Runs side by side fill a network's batch, and their spread is the error of their mean. */
const RUNS = 16;
const [TRANSIENT, STARTS_APART, LEG] = [300, 37, 200];
/** The legs in which all the exponents are measured. One leg before them lets the frames align. */
const WHOLE_LEGS = 4;
/** Under chaos, up to `MORE_LEGS` refine the largest exponent, until its relative standard error is `ENOUGH`. */
const [MORE_LEGS, ENOUGH] = [36, 0.004];
/** Motion is chaotic if the log of an error grew this much in `WHOLE_LEGS`. Shear or a slow transient gives less. */
const CHAOTIC_GROWTH = 5;
const ASTRAY = 0.5;
const NO_ATTRACTOR = 'Long runs leave the region, so there is no attractor to measure.';

/** One step of the QR method (Benettin and others, 1980), with differences in the place of the Jacobian. */
async function advance(space: PhaseSpace, runs: Run[], lag: number, time: number): Promise<void> {
  const { size, precision } = space;
  const nudge = 3 * Math.sqrt(precision);
  const starts: Point[] = [];
  for (const { point, frame } of runs) {
    starts.push(point);
    for (const direction of frame)
      starts.push(point.map((entry, i) => entry + nudge * (direction[i] ?? 0)));
  }
  const ends = await space.hop(starts, lag, time);
  runs.forEach((run, r) => {
    const { frame, growth } = run;
    run.point = ends[r * (frame.length + 1)];
    frame.forEach((direction, k) => {
      const end = ends[r * (frame.length + 1) + k + 1];
      for (let i = 0; i < size; i++) direction[i] = (end[i] - run.point[i]) / nudge;
      // A direction that a hop wipes out altogether still has to point somewhere.
      direction[k] += precision / nudge / 100;
      for (let earlier = 0; earlier < k; earlier++) {
        const overlap = dot(direction, frame[earlier]);
        for (let i = 0; i < size; i++) direction[i] -= overlap * frame[earlier][i];
      }
      const length = norm(direction);
      for (let i = 0; i < size; i++) direction[i] /= length;
      growth[k] += Math.log(length);
    });
  });
}

/** The run from the start on show or, if that leaves the region, from the first seed that stays. */
async function settledRun(space: PhaseSpace, hops: number, lag: number): Promise<Point[]> {
  for (const starts of [space.seeds.slice(0, 1), space.seeds.slice(1, RUNS)]) {
    let paths = starts.map((start) => [start]);
    for (let hop = 0; hop < hops && paths.length > 0; hop++) {
      const ends = await space.hop(
        paths.map((path) => path[hop]),
        lag,
        hop * lag,
      );
      ends.forEach((end, i) => paths[i].push(end));
      if (hop % 10 < 9) continue;
      const outside = await space.outside(ends);
      // A transient may swing wide, and come back.
      paths = paths.filter((_, i) => outside[i] < (hop < TRANSIENT ? 6 : 1) * ASTRAY);
    }
    if (paths.length > 0) return paths[0];
  }
  throw new InputError(NO_ATTRACTOR);
}

/** At an equilibrium that attracts, the exponents are the real parts of its eigenvalues. */
async function atRest(space: PhaseSpace, point: Point): Promise<number[] | undefined> {
  if (!isAutonomous(space.dynamics, space.scope)) return undefined;
  const [root] = await findRoots(restEquation(space), [point], 6);
  if (!root || distance(root.point, point) > 0.01) return undefined;
  const exponents = space.eigenvalues(root.slopes).map(([re]) => re);
  return exponents[0] * space.lag < space.doubt * space.pace ? exponents : undefined;
}

/** Runs that begin all along one settled run. Under forcing they share a clock, and so begin side by side. */
function runsAlong(space: PhaseSpace, path: Point[]): Run[] {
  const { size } = space;
  const apart = isAutonomous(space.dynamics, space.scope) ? STARTS_APART : 0;
  return entries(Math.max(4, Math.min(RUNS, Math.floor(64 / (size + 1))))).map((r) => ({
    point: path
      .at(-1 - r * apart)!
      .map((entry, i) => (i < size ? entry + 1e-4 * Math.sin(r * (i + 1)) : entry)),
    frame: entries(size).map((k) => entries(size).map((i) => Number(i === k))),
    growth: entries(size).map(() => 0),
  }));
}

const spectrumOf = shared(async (dynamics, scope): Promise<Spectrum> => {
  const space = await phaseSpaceOf(dynamics, scope);
  const { size, precision } = space;
  // Long hops cover more time for their cost, as far as training saw them.
  const longest = scope.truth && !space.isMap ? scope.regimes.at(-1)!.lags[1] : 0;
  const lag = Math.max(space.lag, (space.lag + 3 * longest) / 4);
  const path = await settledRun(space, TRANSIENT + RUNS * STARTS_APART, lag);
  let [runs, hops] = [runsAlong(space, path), path.length - 1];
  async function goOn(): Promise<void> {
    for (const end = hops + LEG; hops < end; hops++) await advance(space, runs, lag, hops * lag);
    const outside = await space.outside(runs.map(({ point }) => point));
    runs = runs.filter(({ growth }, r) => outside[r] < ASTRAY && growth.every(Number.isFinite));
    if (runs.length === 0) throw new InputError(NO_ATTRACTOR);
  }
  const ratesAfter = (legs: number, k: number): number[] =>
    runs.map(({ growth }) => growth[k] / (legs * LEG * lag));

  for (let legs = 0; legs <= WHOLE_LEGS; legs++) {
    const resting = await atRest(space, runs[0].point);
    if (resting) return { exponents: resting, isChaotic: false };
    await goOn();
    if (legs === 0) for (const { growth } of runs) growth.fill(0);
  }
  const exponents = entries(size).map((k) => mean(ratesAfter(WHOLE_LEGS, k)));
  const isChaotic = mean(runs.map(({ growth }) => growth[0])) > CHAOTIC_GROWTH;

  for (const run of runs) run.frame.length = 1;
  let legs = WHOLE_LEGS;
  const isSure = (rates: number[]): boolean =>
    deviation(rates) / Math.sqrt(rates.length) < ENOUGH * mean(rates);
  for (; isChaotic && legs < WHOLE_LEGS + MORE_LEGS && !isSure(ratesAfter(legs, 0)); legs++)
    await goOn();
  // The sum of the exponents converges sooner than any one of them, so it is preserved.
  const correction = mean(ratesAfter(legs, 0)) - exponents[0];
  exponents[0] += correction;
  if (size > 1) exponents[size - 1] -= correction;

  // An exponent below this is lost in the noise of a hop.
  const resolved = Math.log(10 * Math.sqrt(precision)) / lag;
  return {
    exponents: exponents
      .sort((a, b) => b - a)
      .filter((exponent, k) => k === 0 || exponent > resolved),
    isChaotic,
  };
});

export const lyapunov: Analysis<number[]> = {
  title: 'Lyapunov exponents',
  suits: hasPhaseSpace,
  run: async (dynamics, scope) => (await spectrumOf(dynamics, scope)).exponents,
  describe: (exponents) => `${formatExponents(exponents)}.`,
};

/** The time in which a small error grows e-fold. It is null where nothing grows exponentially. */
export const lyapunovTime: Analysis<number | null> = {
  title: 'Lyapunov time',
  suits: hasPhaseSpace,
  async run(dynamics, scope) {
    const { exponents, isChaotic } = await spectrumOf(dynamics, scope);
    return isChaotic ? 1 / exponents[0] : null;
  },
  describe: (time) =>
    time === null
      ? 'The motion is not chaotic: small errors do not grow exponentially.'
      : `${formatNumber(time, 3)}. The motion is chaotic: an error grows tenfold in ${formatNumber(time * Math.LN10, 2)}, so a start that is 1% off can be forecast for about ${formatNumber(time * Math.log(50), 2)}.`,
};
