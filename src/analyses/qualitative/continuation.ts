import { leastNorm } from '../../numerics/linalg/spectrum';
import { clamp, distance, dot, norm } from '../../numerics/statistics';
import { equilibriaFrom, isSupported, locate, type Located, restEquation } from './equilibria';
import { entries, findRoots, type Linearised } from './newton';
import { type PhaseSpace, phaseSpaceOf, type Point, shared } from './phase-space';

/* Curves of equilibria across a control, by pseudo-arclength continuation (Keller, 1977). */

export interface BranchPoint extends Located {
  /** The unit vector along the branch. */
  tangent: Point;
}

export type Branch = BranchPoint[];

const [LONGEST_STEP, SHORTEST_STEP] = [0.04, 1e-4];
const MOST_STEPS = 500;
const MOST_BRANCHES = 16;
/** The cosine of the sharpest turn in one step. */
const STRAIGHT = 0.97;
/** The scaled control values at which branches are sought. Bifurcations tend to lie at round ones. */
const SECTIONS = [-0.97, -0.61, -0.23, 0.19, 0.58, 0.96];
const SEEDS_A_SECTION = 20;

/** The entry of a point that holds the swept control. */
export function sweptEntry({ size, scope }: PhaseSpace): number {
  return size + scope.controls.findIndex(({ sweep }) => sweep);
}

/** The equilibrium that lies `step` along the tangent from a point, and the tangent there. */
export async function stepAlong(
  space: PhaseSpace,
  { point, tangent }: Pick<BranchPoint, 'point' | 'tangent'>,
  step: number,
): Promise<BranchPoint | undefined> {
  const guess = point.map((entry, i) => entry + step * tangent[i]);
  const rest = restEquation(space);
  const unknowns = [...rest.unknowns, sweptEntry(space)];
  const at = async (points: Point[]): Promise<number[][]> =>
    (await rest.at(points)).map((drift, row) => [
      ...drift,
      space.pace * (dot(points[row], tangent) - dot(guess, tangent)),
    ]);
  const [root] = await findRoots({ ...rest, at, unknowns }, [guess], 8);
  if (!root) return undefined;
  const along = leastNorm(
    root.slopes,
    entries(space.size + 1).map((i) => Number(i === space.size)),
  );
  const next = point.map((_, i) => (along[unknowns.indexOf(i)] ?? 0) / norm(along));
  const bare: Linearised = { ...root, slopes: root.slopes.slice(0, -1) };
  return { ...(await locate(space, [bare]))[0], tangent: next };
}

async function trace(
  space: PhaseSpace,
  start: BranchPoint,
): Promise<{ points: Branch; isLoop: boolean }> {
  const swept = sweptEntry(space);
  const points = [start];
  for (let step = LONGEST_STEP / 4; step > SHORTEST_STEP && points.length < MOST_STEPS;) {
    const last = points.at(-1)!;
    const room = (Math.sign(last.tangent[swept]) - last.point[swept]) / last.tangent[swept];
    if (room < SHORTEST_STEP) break;
    const next = await stepAlong(space, last, Math.min(step, room || step));
    const isSmooth =
      next &&
      dot(next.tangent, last.tangent) > STRAIGHT &&
      distance(next.point, last.point) < 1.5 * step;
    if (!isSmooth) {
      step /= 2;
      continue;
    }
    if (!isSupported(space, next)) break;
    points.push(next);
    if (points.length > 8 && distance(next.point, start.point) < step)
      return { points: [...points, start], isLoop: true };
    step = Math.min(LONGEST_STEP, 1.5 * step);
  }
  return { points, isLoop: false };
}

function reversed(point: BranchPoint): BranchPoint {
  return { ...point, tangent: point.tangent.map((entry) => -entry) };
}

/** How far a point is from a branch. */
export function gapTo(branch: Branch, point: Point): number {
  const gaps = branch.map(({ point: from }, i) => {
    const along = (branch[i + 1]?.point ?? from).map((entry, k) => entry - from[k]);
    const part = clamp((dot(point, along) - dot(from, along)) / dot(along, along) || 0, [0, 1]);
    return distance(
      point,
      from.map((entry, k) => entry + part * along[k]),
    );
  });
  return Math.min(...gaps);
}

export const branchesOf = shared(async (dynamics, scope): Promise<Branch[]> => {
  const space = await phaseSpaceOf(dynamics, scope);
  const swept = sweptEntry(space);
  const branches: Branch[] = [];
  for (const [k, section] of SECTIONS.entries()) {
    const seeds = entries(SEEDS_A_SECTION).map((i) =>
      space.seeds[(k * SEEDS_A_SECTION + i) % space.seeds.length].with(swept, section),
    );
    for (const { point, kind } of await equilibriaFrom(space, seeds)) {
      const isKnown = branches.some((branch) => gapTo(branch, point) < LONGEST_STEP / 4);
      if (isKnown || kind === 'degenerate' || branches.length >= MOST_BRANCHES) continue;
      const start = await stepAlong(
        space,
        { point, tangent: point.map((_, i) => Number(i === swept)) },
        0,
      );
      if (!start) continue;
      const onward = await trace(space, start);
      const back = onward.isLoop ? [] : (await trace(space, reversed(start))).points.slice(1);
      branches.push([...back.map(reversed).reverse(), ...onward.points]);
    }
  }
  return branches;
});
