import type { Range } from '../numerics/statistics';
import type { Seen } from '../data/dataset';
import { type Dynamics, rollout, type Trajectory } from '../dynamics/dynamics';
import type { Problem } from '../problems/problem';
import type { RolloutPlan, Path } from '../problems/scenario';
import { channelAt } from '../data/space';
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

/** A model's prediction along a march, cut where it blows up. */
export async function shownForecast(
  flow: Dynamics,
  { space, field }: Problem,
  seen: Seen[],
  march: RolloutPlan,
): Promise<Forecast> {
  const path: Trajectory = { times: [0], states: [march.start] };
  let [state, time] = [march.start, 0];
  let blowUp: number | undefined;
  const marched = flow.forecast && (await rollout(flow, march.start, march.lags, march));
  for (const [step, lag] of march.lags.entries()) {
    state = marched?.states[step + 1].slice() ?? (await flow.step(state, [lag], { times: [time] }));
    time += lag;
    if (hasBlownUp(state, march.box)) {
      blowUp = time;
      break;
    }
    if (step + 1 !== march.shown[path.times.length]) continue;
    path.times.push(time);
    path.states.push(state);
  }
  // The gaps in a thinned path are not its lags.
  const isWhole = march.shown.length > march.lags.length;
  const warnings = isWhole ? extrapolations(space.names, seen, path) : [];
  return {
    ...path,
    blowUp,
    warnings: [...warnings, ...unseenContext(space, time)],
    fields: field && path.states.map((shown) => field.values(shown)),
  };
}
