import { distance, extent, type Range } from '../../numerics/statistics';
import type { Analysis } from '../analysis';
import { isSwept } from './bifurcations';
import { branchesOf, sweptEntry } from './continuation';
import { entries } from './newton';
import { type PhaseSpace, phaseSpaceOf, type Point } from './phase-space';
import { formatNumber } from './wording';

export interface Diagram {
  parameter: string;
  range: Range;
  /** The curves of equilibria. */
  branches: { values: number[]; states: number[][]; stable: boolean[] }[];
  /** Where a long run keeps moving: each state's least and greatest value, or for a map its last states. */
  swings: { value: number; states: number[][] }[];
}

const FLOW = { values: 24, transient: 600, kept: 400 };
const MAP = { values: 60, transient: 500, kept: 64 };
/** An oscillation is dying out if it is below `SMALLEST`, or below `SHRINKING` times its earlier size. */
const [SMALLEST, SHRINKING] = [0.02, 0.9];
const ASTRAY = 0.25;

function sizeOf(path: Point[]): number {
  const box = path[0].map((_, i) => extent(path.map((point) => point[i])));
  return distance(
    box.map(([low]) => low),
    box.map(([, high]) => high),
  );
}

async function swingsIn(space: PhaseSpace): Promise<Diagram['swings']> {
  const { values, transient, kept } = space.isMap ? MAP : FLOW;
  const swept = sweptEntry(space);
  let paths = entries(values).map((k) => [space.seeds[0].with(swept, (2 * k + 1) / values - 1)]);
  for (let hop = 1; hop <= transient + kept && paths.length > 0; hop++) {
    const ends = await space.hop(paths.map((path) => path.at(-1)!));
    ends.forEach((end, i) => paths[i].push(end));
    if (hop % 25 > 0) continue;
    const outside = await space.outside(ends);
    paths = paths.filter((path, i) => outside[i] < ASTRAY && sizeOf(path.slice(-25)) > 1e-5);
  }
  const swings = [];
  for (const path of paths) {
    const [earlier, last] = [path.slice(-2 * kept, -kept), path.slice(-kept)];
    if (!(sizeOf(last) > Math.max(SMALLEST, SHRINKING * sizeOf(earlier)))) continue;
    const states = await space.measure(last);
    const box = states[0].map((_, i) => extent(states.map((state) => state[i])));
    const ends = [0, 1].map((end) => box.map((range) => range[end]));
    swings.push({ value: space.valueOf(path[0], swept), states: space.isMap ? states : ends });
  }
  return swings;
}

export const diagram: Analysis<Diagram> = {
  title: 'Bifurcation diagram',
  suits: isSwept,
  async run(dynamics, scope) {
    const space = await phaseSpaceOf(dynamics, scope);
    const { name, sweep } = scope.controls.find(({ sweep }) => sweep)!;
    const branches = (await branchesOf(dynamics, scope)).map((branch) => ({
      values: branch.map(({ point }) => space.valueOf(point, sweptEntry(space))),
      states: branch.map(({ state }) => state),
      stable: branch.map(({ stable }) => stable),
    }));
    return { parameter: name, range: sweep!, branches, swings: await swingsIn(space) };
  },
  describe({ parameter, branches: { length }, swings }) {
    const curves = `${length || 'No'} ${length === 1 ? 'branch' : 'branches'} of equilibria.`;
    if (swings.length === 0) return curves;
    const ends = new Set(
      extent(swings.map(({ value }) => value)).map((end) => formatNumber(end, 3)),
    );
    return `${curves} Long runs keep moving at values of ${parameter} ${ends.size > 1 ? 'from' : 'near'} ${[...ends].join(' to ')}.`;
  },
};
