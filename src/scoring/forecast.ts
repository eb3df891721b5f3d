import type { Seen } from '../data/dataset';
import { channelAt } from '../data/space';
import type { Dynamics } from '../dynamics/dynamics';
import { requestAfter } from '../dynamics/forecast-request';
import { rollOut, type Trajectory } from '../dynamics/rollout';
import type { Range } from '../numerics/statistics';
import type { Problem } from '../problems/problem';
import type { Path, RolloutPlan } from '../problems/scenario';
import { extrapolations, unseenContext } from './extrapolations';

export interface Forecast extends Path {
  /** When it blew up; the path ends before that. */
  blowUp?: number;
  warnings: string[];
}

/** A prediction has blown up once it is this many widths outside the box. */
const FAR = 10;

/** Takes several states laid end to end, if it is told their `dimension`. */
export function hasBlownUp(
  state: ArrayLike<number>,
  box: Range[],
  dimension = state.length,
): boolean {
  for (let i = 0; i < state.length; i++) {
    const [low, high] = box[channelAt(i, box.length, dimension)];
    const margin = FAR * (high - low || 1);
    if (!(state[i] > low - margin && state[i] < high + margin)) return true;
  }
  return false;
}

/** A model's prediction along a planned rollout, cut where it blows up. */
export async function shownForecast(
  dynamics: Dynamics,
  { space, field }: Problem,
  seen: Seen[],
  plan: RolloutPlan,
): Promise<Forecast> {
  const { start, lags, shown, box } = plan;
  const path: Trajectory = { times: [0], states: [start] };
  let time = 0;
  let blowUp: number | undefined;
  for await (const [step, state] of rollOut(dynamics, [requestAfter(start, lags, plan)])) {
    time += lags[step];
    if (hasBlownUp(state, box)) {
      blowUp = time;
      break;
    }
    if (step + 1 !== shown[path.times.length]) continue;
    path.times.push(time);
    path.states.push(state);
  }
  // The gaps in a thinned path are not its lags.
  const warnings = shown.length > lags.length ? extrapolations(space.names, seen, path) : [];
  return {
    ...path,
    blowUp,
    warnings: [...warnings, ...unseenContext(space, time)],
    fields: field && path.states.map((state) => field.values(state)),
  };
}
