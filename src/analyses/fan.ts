import { distance, mean, sum } from '../numerics/statistics';
import type { Dynamics } from '../dynamics/dynamics';
import type { RolloutPlan } from '../problems/scenario';
import type { System } from '../problems/system';
import { hasBlownUp } from '../scoring/forecast';
import { type Partitioning, rollOutPartitions, randomPartitions } from '../scoring/partitions';

/** How marches through different partitions of the same time drift apart. */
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

export interface FanPlan extends Partitioning {
  count: number;
  /** An offset is signed along this component if one is given, and is a distance otherwise. */
  component?: number;
  /** Offsets are from this system's path if one is given, and from their mean otherwise. */
  truth?: System;
}

export async function partitionFan(
  flow: Dynamics,
  { count, component, truth, ...cutting }: FanPlan,
  { start, lags, box, origin }: RolloutPlan,
): Promise<Fan> {
  const ends = meetings(lags.length, cutting.regimes[0].logarithmic);
  const partitions = randomPartitions(cutting, lags, count);
  const times = [0];
  for (const [leg, end] of ends.entries()) {
    const from = ends[leg - 1] ?? 0;
    const span = sum(lags.slice(from, end));
    times.push(times[leg] + span);
    for (const partition of partitions) {
      const part = partition.subarray(from, end);
      const stretch = span / sum(part);
      part.set(part.map((lag) => lag * stretch));
    }
  }

  const path = truth?.solve(start, times);
  const offsets = partitions.map(() => [0]);
  let blowUp: number | undefined;
  const onStep = (states: Float64Array, step: number): void => {
    const reached = offsets[0].length;
    if (blowUp !== undefined || step + 1 !== ends[reached - 1]) return;
    if (hasBlownUp(states, box, start.length)) {
      blowUp = times[reached];
      return;
    }
    const rows = partitions.map((_, k) =>
      states.subarray(k * start.length, (k + 1) * start.length),
    );
    const centre = path?.[reached] ?? start.map((_, i) => mean(rows.map((row) => row[i])));
    for (const [k, row] of rows.entries()) {
      offsets[k].push(
        component === undefined ? distance(row, centre) : row[component] - centre[component],
      );
    }
  };
  await rollOutPartitions(flow, start, partitions, onStep, { origin });
  return { times: times.slice(0, offsets[0].length), offsets, blowUp };
}
