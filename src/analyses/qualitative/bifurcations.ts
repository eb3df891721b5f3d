import type { Dynamics } from '../../dynamics/dynamics';
import { distance, dot, mean } from '../../numerics/statistics';
import type { Analysis, Scope } from '../analysis';
import {
  type Branch,
  branchesOf,
  type BranchPoint,
  gapTo,
  stepAlong,
  sweptEntry,
} from './continuation';
import { isTurning, trendsOf } from './equilibria';
import { isAutonomous, type PhaseSpace, phaseSpaceOf } from './phase-space';
import { AT_EDGE, BIFURCATION_TITLES, formatNumber, formatState } from './wording';

export interface Bifurcation {
  parameter: string;
  value: number;
  /** Only a map has a flip, where its period doubles. */
  kind: keyof typeof BIFURCATION_TITLES;
  state: number[];
  atEdge: boolean;
}

interface Event extends Pick<BranchPoint, 'point' | 'state' | 'atEdge'> {
  kind: Bifurcation['kind'];
}

const REFINEMENTS = 8;
/** Two branches of a learned model that come this near each other cross in the true system. */
const NEAR = 0.2;

function growing({ eigenvalues }: BranchPoint): number {
  return eigenvalues.filter(([re]) => re > 0).length;
}

/** Where an eigenvalue crosses the imaginary axis between two neighbours, by the Illinois method. */
async function crossing(space: PhaseSpace, from: BranchPoint, to: BranchPoint): Promise<Event> {
  const rank = Math.min(growing(from), growing(to));
  const length = dot(to.point, from.tangent) - dot(from.point, from.tangent);
  let [a, b] = [from, to].map((at, i) => ({
    at,
    step: i * length,
    growth: at.eigenvalues[rank][0],
  }));
  for (let i = 0; i < REFINEMENTS && Math.abs(b.step - a.step) > 1e-9 && b.growth !== 0; i++) {
    const step = (a.step * b.growth - b.step * a.growth) / (b.growth - a.growth);
    const at = await stepAlong(space, from, step);
    if (!at) break;
    const growth = at.eigenvalues[rank][0];
    [a, b] = [growth * b.growth < 0 ? b : { ...a, growth: a.growth / 2 }, { at, step, growth }];
  }
  const swept = sweptEntry(space);
  const critical = b.at.eigenvalues[rank];
  const turnsBack = from.tangent[swept] * to.tangent[swept] < 0;
  const isReal = Math.abs(critical[1] * space.lag) < space.doubt * space.pace;
  const [before, after] = [a.at, b.at].map(({ eigenvalues }) => eigenvalues[rank][0]);
  // Newton's method may fail on a branch point itself, so the last stretch is interpolated.
  const between = (key: 'point' | 'state'): number[] =>
    b.at[key].map((value, i) => value + (after / (after - before) || 0) * (a.at[key][i] - value));
  const kind = isReal
    ? turnsBack
      ? 'fold'
      : 'branch'
    : isTurning(space, critical)
      ? 'hopf'
      : 'flip';
  return { kind, point: between('point'), state: between('state'), atEdge: b.at.atEdge };
}

/** Stability has to change beyond doubt, or the noise about a centre would be a row of Hopf points. */
async function eventsOn(space: PhaseSpace, branch: Branch): Promise<Event[]> {
  const clear = [...branch.keys()].filter(
    (i) => !trendsOf(space, branch[i].eigenvalues).includes(0),
  );
  const events = [];
  for (const [k, end] of clear.entries()) {
    const first = clear[k - 1] ?? end;
    if (growing(branch[first]) === growing(branch[end])) continue;
    const after = branch.findIndex(
      (point, i) => i > first && growing(point) !== growing(branch[first]),
    );
    events.push(await crossing(space, branch[after - 1], branch[after]));
  }
  return events;
}

/**
 * The slightest error breaks a crossing of two branches into folds, or into a near miss. So in a
 * learned model, branches that nearly meet are reported as the branch point that they stand for.
 */
function mended(branches: Branch[], events: Event[]): Event[] {
  for (const [i, branch] of branches.entries()) {
    for (const other of branches.slice(i + 1)) {
      const gaps = branch.map(({ point }) => gapTo(other, point));
      const row = gaps.indexOf(Math.min(...gaps));
      if (gaps[row] > NEAR || row === 0 || row === branch.length - 1) continue;
      const own = branch[row];
      const facing = other.reduce((a, b) =>
        distance(a.point, own.point) < distance(b.point, own.point) ? a : b,
      );
      const near = events.filter(
        ({ kind, point }) => kind !== 'hopf' && distance(point, own.point) < 1.5 * NEAR,
      );
      if (near.length === 0 && growing(own) === growing(facing)) continue;
      const middle = (key: 'point' | 'state', among: Omit<Event, 'kind'>[]): number[] =>
        own[key].map((_, k) => mean(among.map((each) => each[key][k])));
      const point = middle('point', near.length > 0 ? near : [own, facing]);
      const state = middle('state', [own, facing]);
      events = [
        ...events.filter((event) => !near.includes(event)),
        { kind: 'branch', point, state, atEdge: own.atEdge },
      ];
    }
  }
  return events;
}

export function isSwept(dynamics: Dynamics, scope: Scope): boolean {
  return isAutonomous(dynamics, scope) && scope.controls.some(({ sweep }) => sweep);
}

export const bifurcations: Analysis<Bifurcation[]> = {
  title: 'Bifurcations',
  suits: isSwept,
  async run(dynamics, scope) {
    const [space, branches] = [
      await phaseSpaceOf(dynamics, scope),
      await branchesOf(dynamics, scope),
    ];
    const swept = sweptEntry(space);
    let events: Event[] = [];
    for (const branch of branches) events.push(...(await eventsOn(space, branch)));
    if (space.isLearned) events = mended(branches, events);
    // Where two branches cross, both change their stability.
    return events
      .filter(({ point }, i) =>
        events.slice(0, i).every((other) => distance(other.point, point) > 0.005),
      )
      .map(({ kind, point, state, atEdge }) => ({
        parameter: scope.controls[swept - space.size].name,
        ...{ value: space.valueOf(point, swept), kind, state, atEdge },
      }))
      .sort((a, b) => a.value - b.value);
  },
  describe(found, { bounds, controls }) {
    const { name, sweep } = controls.find(({ sweep }) => sweep)!;
    const each = found.map(
      ({ kind, value, state, atEdge }) =>
        `${BIFURCATION_TITLES[kind]} at ${name} = ${formatState([value], [sweep!])}, where the state is ${formatState(state, bounds)}${atEdge ? AT_EDGE : ''}.`,
    );
    return (
      each.join(' ') ||
      `No equilibrium changes its stability from ${name} = ${sweep!.map((end) => formatNumber(end)).join(' to ')}.`
    );
  },
};
