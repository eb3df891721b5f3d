import { formatTime } from '../data/calendar';
import { timesAfter } from '../data/lags';
import { unstacked } from '../data/rows';
import type { Dynamics } from '../dynamics/dynamics';
import { requestAfter } from '../dynamics/forecast-request';
import { rollout, rollOut } from '../dynamics/rollout';
import { formatFigure } from '../numerics/format-figure';
import { distance, mean, sum } from '../numerics/statistics';
import { hasBlownUp } from '../scoring/forecast';
import { randomPartitions } from '../scoring/partitions';
import type { Analysis, Scope } from './analysis';

/** How rollouts through different partitions of the same time drift apart. */
export interface Fan {
  times: number[];
  /** For each partition, how far it is from the mean of them all, or from the truth, at each time. */
  offsets: number[][];
  blowUp?: number;
}

const MEETINGS = 50;

/** The steps after which all partitions are at the same time. Each leg has two or more to vary. */
function meetings(steps: number, logarithmic: boolean): number[] {
  const ends: number[] = [];
  for (let end = 0; end < steps; ends.push(end)) {
    end += Math.max(2, Math.ceil(logarithmic ? end / 6 : steps / MEETINGS));
    if (end > steps - 2) end = steps;
  }
  return ends;
}

export interface FanOptions {
  count: number;
  /** An offset is signed along this component if one is given, and is a distance otherwise. */
  component: number;
  /** Whether offsets are from the true path, and not from the partitions' mean. */
  fromTruth: boolean;
}

async function partitionFan(
  dynamics: Dynamics,
  scope: Scope,
  { count = 8, component, fromTruth }: Partial<FanOptions>,
): Promise<Fan> {
  const { plan, truth, regimes } = scope;
  const { start, lags, box } = plan;
  const ends = meetings(lags.length, regimes[0].logarithmic);
  const cuts = randomPartitions(scope, lags, count);
  const legs = ends.map((end, leg) => {
    const from = ends[leg - 1] ?? 0;
    const span = sum(lags.slice(from, end));
    for (const cut of cuts) {
      const part = cut.subarray(from, end);
      const stretch = span / sum(part);
      part.set(part.map((lag) => lag * stretch));
    }
    return span;
  });
  const times = [plan.times[0], ...timesAfter(legs, plan.times[0])];
  const path = fromTruth ? (await rollout(truth!, start, legs, plan)).states : undefined;
  const offsets = cuts.map(() => [0]);
  const requests = cuts.map((cut) => requestAfter(start, cut, plan));
  for await (const [step, states] of rollOut(dynamics, requests)) {
    const reached = offsets[0].length;
    if (step + 1 !== ends[reached - 1]) continue;
    if (hasBlownUp(states, box, start.length))
      return { times: times.slice(0, reached), offsets, blowUp: times[reached] };
    const rows = unstacked(states, start.length);
    const centre = path?.[reached] ?? start.map((_, i) => mean(rows.map((row) => row[i])));
    for (const [k, row] of rows.entries())
      offsets[k].push(
        component === undefined ? distance(row, centre) : row[component] - centre[component],
      );
  }
  return { times, offsets };
}

export const partitions: Analysis<Fan, FanOptions> = {
  title: 'Partitions',
  suits: () => true,
  run: partitionFan,
  describe: ({ times, offsets, blowUp }) =>
    blowUp === undefined
      ? `Rollouts by different random steps stray up to ${formatFigure(Math.max(...offsets.flat()), 2)} from their mean.`
      : `A rollout by random steps blows up by t = ${formatTime(blowUp, { times })}.`,
};
