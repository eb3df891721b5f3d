import type { Strokes } from '../problems/arrows';
import type { Dynamics, Trajectory } from '../dynamics/dynamics';
import { timesAfter } from '../data/lags';
import type { RolloutPlan } from '../problems/scenario';
import type { System } from '../problems/system';
import { hasBlownUp } from '../scoring/forecast';
import { type Partitioning, rollOutPartitions, randomPartitions } from '../scoring/partitions';

/** A path, packed for drawing: a row of values for each time. */
export interface Track {
  times: number[];
  values: Float32Array;
}

/** The march's own steps, and then those of the partitions that σ is measured on. */
export function cloudPartitions(
  cutting: Partitioning,
  { lags }: RolloutPlan,
  count: number,
): Float64Array[] {
  return [Float64Array.from(lags), ...randomPartitions(cutting, lags, count - 1)];
}

function shownTimes(partition: Float64Array, { shown }: RolloutPlan): number[] {
  const times = [0, ...timesAfter(partition)];
  return shown.map((step) => times[step]);
}

/** One start, marched through every partition. A path ends where it blows up. */
export async function cloud(
  flow: Dynamics,
  partitions: Float64Array[],
  march: RolloutPlan,
): Promise<Trajectory[]> {
  const { start, shown, box } = march;
  const paths = partitions.map(() => [start]);
  let reached = 1;
  await rollOutPartitions(flow, start, partitions, (states, step) => {
    if (step + 1 !== shown[reached]) return;
    for (const [k, path] of paths.entries()) {
      const state = states.slice(k * start.length, (k + 1) * start.length);
      if (path.length === reached && !hasBlownUp(state, box)) path.push(state);
    }
    reached++;
  });
  return paths.map((states, k) => ({
    times: shownTimes(partitions[k], march).slice(0, states.length),
    states,
  }));
}

/** The true states at each partition's own times, from one run of the solver. */
export function trueCloud(
  truth: System,
  partitions: Float64Array[],
  march: RolloutPlan,
): Trajectory[] {
  const clocks = partitions.map((partition) => shownTimes(partition, march));
  const all = [...new Set(clocks.flat())].sort((a, b) => a - b);
  const solved = new Map(truth.solve(march.start, all).map((state, i) => [all[i], state]));
  return clocks.map((times) => ({ times, states: times.map((time) => solved.get(time)!) }));
}

export function trackOf(times: number[], rows: Float64Array[]): Track {
  const values = new Float32Array(rows.length * rows[0].length);
  rows.forEach((row, i) => values.set(row, i * row.length));
  return { times, values };
}

/** What moves in one network's panel. */
export interface Motion {
  tracks: Track[];
  /** Where a short hop heads, for two states. */
  arrows?: Strokes;
}
