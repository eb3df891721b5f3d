import type { Cycle } from '../../../analyses/qualitative/cycles';
import type { Equilibrium } from '../../../analyses/qualitative/equilibria';
import {
  AT_EDGE,
  capitalised,
  formatEigenvalues,
  formatNumber,
  formatState,
} from '../../../analyses/qualitative/wording';
import { formatPercent } from '../../../numerics/format-figure';
import { distance, norm, type Range } from '../../../numerics/statistics';

/* A model's equilibria and cycles in words, each held against the true one that it stands for. */

/** States further apart than this part of the box are not the same one. */
const MATCH = 0.15;

export function offBy(part: number): string {
  return `off by ${part < 1e-4 ? 'under 0.01%' : formatPercent(part)}`;
}

function linesOf<T extends { state: number[] }>(
  found: T[],
  truth: T[] | undefined,
  bounds: Range[],
  [describe, compare]: [(own: T) => string, (own: T, exact: T) => string],
): string[] {
  const gap = (a: T, b: T): number =>
    norm(bounds.map(([low, high], i) => (a.state[i] - b.state[i]) / (high - low)));
  const nearest = (among: T[], to: T): T | undefined =>
    among.filter((each) => gap(each, to) < MATCH).sort((a, b) => gap(a, to) - gap(b, to))[0];
  const lines = found.map((own) => {
    const exact = truth && nearest(truth, own);
    if (!truth) return describe(own);
    return `${describe(own)} (${exact && nearest(found, exact) === own ? compare(own, exact) : 'not in the true system'})`;
  });
  const missed = truth?.filter((exact) => !nearest(found, exact)) ?? [];
  return [
    ...lines,
    ...missed.map(({ state }) => `Misses the one at ${formatState(state, bounds)}`),
  ];
}

export function equilibriumLines(
  found: Equilibrium[],
  truth: Equilibrium[] | undefined,
  bounds: Range[],
): string[] {
  return linesOf(found, truth, bounds, [
    ({ kind, state, eigenvalues, atEdge }) =>
      `${capitalised(kind)} at ${formatState(state, bounds)}${atEdge ? AT_EDGE : ''}: ${formatEigenvalues(eigenvalues)}`,
    (...pair) => {
      const [own, exact] = pair.map(({ eigenvalues }) => eigenvalues.flat());
      return own.length === exact.length && norm(exact) > 0
        ? offBy(distance(own, exact) / norm(exact))
        : 'as in the true system';
    },
  ]);
}

export function cycleLines(found: Cycle[], truth: Cycle[] | undefined, bounds: Range[]): string[] {
  return linesOf(found, truth, bounds, [
    ({ stable, period, atEdge }) =>
      `${stable ? 'Stable' : 'Unstable'}, period ${formatNumber(period, 5)}${atEdge ? AT_EDGE : ''}`,
    (own, exact) => offBy(Math.abs(own.period / exact.period - 1)),
  ]);
}
