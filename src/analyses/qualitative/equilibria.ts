import type { Complex } from '../../numerics/linalg/spectrum';
import { distance } from '../../numerics/statistics';
import type { Analysis } from '../analysis';
import { entries, type Equation, findRoots, type Linearised } from './newton';
import { isAutonomous, type PhaseSpace, phaseSpaceOf, type Point, shared } from './phase-space';
import { beyond, EDGE, supportsEquilibrium } from './region';
import { AT_EDGE, capitalised, formatEigenvalues, formatState } from './wording';

type EquilibriumKind =
  | `${'stable' | 'unstable'} ${'node' | 'focus'}`
  | 'saddle'
  | 'saddle focus'
  | 'centre'
  | 'degenerate';

export interface Equilibrium {
  /** In the measured states. */
  state: number[];
  /** In continuous time, largest real part first. */
  eigenvalues: Complex[];
  kind: EquilibriumKind;
  stable: boolean;
  /** Whether it lies where the data ends, and so is less sure. */
  atEdge: boolean;
}

export interface Located extends Equilibrium {
  point: Point;
}

/** Roots nearer than this count as the same. */
const SAME = 2e-3;
/** A learned equilibrium that moves further than this with the lag is spurious. */
const STEADY = 0.06;
/** More degenerate roots than this stand for a curve of them. */
const MOST_DEGENERATE = 2;
/** No run reaches scaled hidden states larger than this. */
const FAR = 4;

export function restEquation(space: PhaseSpace, lag = space.lag): Equation {
  return {
    at: (points) => space.drift(points, lag),
    precision: space.driftPrecision,
    unknowns: entries(space.size),
  };
}

/** For each eigenvalue: 1 if it grows, −1 if it decays, and 0 if that cannot be told. */
export function trendsOf(
  { doubt, pace, lag, isLearned }: PhaseSpace,
  eigenvalues: Complex[],
): number[] {
  const slowest = ((isLearned ? doubt : 1e-3 * doubt) * pace) / lag;
  return eigenvalues.map(([re, im]) =>
    Math.abs(re) > Math.max(slowest, doubt * Math.abs(im)) ? Math.sign(re) : 0,
  );
}

/** Whether an eigenvalue is one of a conjugate pair. A map's negative multiplier is not. */
export function isTurning({ doubt, lag, dynamics }: PhaseSpace, [re, im]: Complex): boolean {
  const isFlip = !dynamics.rate && Math.abs(im * lag - Math.PI) < 1e-9;
  // Errors split a double eigenvalue by their square root.
  return !isFlip && Math.abs(im) > Math.sqrt(doubt) * Math.abs(re);
}

function kindOf(space: PhaseSpace, eigenvalues: Complex[]): EquilibriumKind {
  const trends = trendsOf(space, eigenvalues);
  const turns = eigenvalues.map(
    (value) => isTurning(space, value) && trendsOf(space, [[value[1], 0]])[0] !== 0,
  );
  if (trends.includes(1) && trends.includes(-1))
    return turns.includes(true) ? 'saddle focus' : 'saddle';
  if (trends.some((trend, i) => trend === 0 && !turns[i])) return 'degenerate';
  if (trends.includes(0) && !trends.includes(1)) return 'centre';
  // Near a stable point the slowest motion is the last to be seen.
  if (trends[0] < 0) return turns[0] ? 'stable focus' : 'stable node';
  return turns.includes(true) ? 'unstable focus' : 'unstable node';
}

export async function locate(space: PhaseSpace, roots: Linearised[]): Promise<Located[]> {
  const states = await space.measure(roots.map(({ point }) => point));
  return roots.map(({ point, slopes }, i) => {
    const eigenvalues = space.eigenvalues(slopes);
    const kind = kindOf(space, eigenvalues);
    const atEdge = beyond(states[i], space.scope.region) > -EDGE;
    return {
      state: states[i],
      eigenvalues,
      kind,
      stable: kind.startsWith('stable'),
      atEdge,
      point,
    };
  });
}

/** The distinct roots that these starts lead to, wherever they lie. */
export async function rootsFrom(
  space: PhaseSpace,
  starts: Point[],
  equation = restEquation(space),
): Promise<Located[]> {
  const distinct: Linearised[] = [];
  for (const root of await findRoots(equation, starts))
    if (root && distinct.every(({ point }) => distance(point, root.point) > SAME))
      distinct.push(root);
  return locate(space, distinct);
}

export function isSupported(
  { scope, dynamics, size }: PhaseSpace,
  { state, point }: Located,
): boolean {
  const isFar = dynamics.memory && point.slice(0, size).some((entry) => Math.abs(entry) > FAR);
  return !isFar && supportsEquilibrium(scope.region, state);
}

/** Keeps the equilibria that stay in place at other lags, as true ones do. */
async function steadyAmong(space: PhaseSpace, found: Located[]): Promise<Located[]> {
  const [low, high] = space.scope.regimes.at(-1)!.lags;
  if (!space.isLearned || space.isMap || !space.scope.truth || low === high) return found;
  for (const lag of [(3 * low + high) / 4, (low + 3 * high) / 4]) {
    const again = await findRoots(
      restEquation(space, lag),
      found.map(({ point }) => point),
    );
    found = found.filter(({ point }, i) => again[i] && distance(again[i].point, point) < STEADY);
  }
  return found;
}

/** The equilibria that the data supports, among those that these starts lead to. */
export async function equilibriaFrom(space: PhaseSpace, starts: Point[]): Promise<Located[]> {
  const roots = await rootsFrom(space, starts);
  const found = await steadyAmong(
    space,
    roots.filter((root) => isSupported(space, root)),
  );
  const degenerate = found.filter(({ kind }) => kind === 'degenerate');
  const spare = degenerate.length > MOST_DEGENERATE ? degenerate.slice(1) : [];
  const order = (a: Point, b: Point): number =>
    a.map((entry, i) => entry - b[i]).find((gap) => Math.abs(gap) > 10 * SAME) ?? 0;
  return found.filter((each) => !spare.includes(each)).sort((a, b) => order(a.point, b.point));
}

export const locateEquilibria = shared(async (dynamics, scope) => {
  const space = await phaseSpaceOf(dynamics, scope);
  return equilibriaFrom(space, space.seeds);
});

export const equilibria: Analysis<Equilibrium[]> = {
  title: 'Equilibria',
  suits: isAutonomous,
  run: async (dynamics, scope) =>
    (await locateEquilibria(dynamics, scope)).map(
      ({ state, eigenvalues, kind, stable, atEdge }) => ({
        ...{ state, eigenvalues, kind, stable, atEdge },
      }),
    ),
  describe(found, { bounds, region }) {
    const each = found.map(({ state, eigenvalues, kind, atEdge }) => {
      const what =
        kind === 'degenerate'
          ? 'A degenerate one, perhaps of a whole curve of them,'
          : capitalised(kind);
      return `${what} at ${formatState(state, bounds)}${atEdge ? AT_EDGE : ''}, with eigenvalues ${formatEigenvalues(eigenvalues)}.`;
    });
    return (
      each.join(' ') || `None ${region.rests ? 'where the data was ever calm' : 'in the region'}.`
    );
  },
};
