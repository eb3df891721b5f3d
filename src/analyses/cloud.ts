import { timesAfter } from '../data/lags';
import { stacked, unstacked } from '../data/rows';
import type { Dynamics } from '../dynamics/dynamics';
import { requestAfter } from '../dynamics/forecast-request';
import { rollOut, type Trajectory } from '../dynamics/rollout';
import type { Strokes } from '../problems/arrows';
import { type RolloutPlan, shownTimes } from '../problems/scenario';
import type { System } from '../problems/system';
import { type Forecast, hasBlownUp } from '../scoring/forecast';
import { type Partitioning, randomPartitions } from '../scoring/partitions';

/** A path, packed for drawing: a row of values for each time. */
export interface Track {
  times: number[];
  values: Float32Array;
}

/** The plan's own steps, and then those of the partitions that σ is measured on. */
export function cloudPartitions(
  partitioning: Partitioning,
  { lags }: RolloutPlan,
  count: number,
): Float64Array[] {
  return [Float64Array.from(lags), ...randomPartitions(partitioning, lags, count - 1)];
}

function timesShownOf(partition: Float64Array, plan: RolloutPlan): number[] {
  const [first] = plan.times;
  return shownTimes({ ...plan, times: [first, ...timesAfter(partition, first)] });
}

/** One start, rolled out through every partition. A path ends where it blows up. */
export async function cloud(
  dynamics: Dynamics,
  partitions: Float64Array[],
  plan: RolloutPlan,
): Promise<Trajectory[]> {
  const { start, shown, box } = plan;
  const paths = partitions.map(() => [start]);
  let reached = 1;
  for await (const [step, states] of rollOut(
    dynamics,
    partitions.map((lags) => requestAfter(start, lags, plan)),
  )) {
    if (step + 1 !== shown[reached]) continue;
    for (const [k, state] of unstacked(states, start.length).entries())
      if (paths[k].length === reached && !hasBlownUp(state, box)) paths[k].push(state);
    reached++;
  }
  return paths.map((states, k) => ({
    times: timesShownOf(partitions[k], plan).slice(0, states.length),
    states,
  }));
}

/** The true states at each partition's own times, from one run of the solver. */
export function trueCloud(
  truth: System,
  partitions: Float64Array[],
  plan: RolloutPlan,
): Trajectory[] {
  const clocks = partitions.map((partition) => timesShownOf(partition, plan));
  const all = [...new Set(clocks.flat())].sort((a, b) => a - b);
  const solved = new Map(truth.solve(plan.start, all).map((state, i) => [all[i], state]));
  return clocks.map((times) => ({ times, states: times.map((time) => solved.get(time)!) }));
}

export function trackOf(times: number[], rows: Float64Array[]): Track {
  return { times, values: new Float32Array(stacked(rows)) };
}

/** What moves in one network's panel. */
export interface Motion {
  tracks: Track[];
  /** The forecast along the first track, which takes the plan's own steps. */
  forecast: Forecast;
  /** Where a short hop heads, for two states. */
  arrows?: Strokes;
}
