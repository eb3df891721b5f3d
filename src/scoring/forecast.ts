import type { Seen } from '../data/dataset';
import { stacked } from '../data/rows';
import { channelAt, type State } from '../data/space';
import type { Dynamics } from '../dynamics/dynamics';
import { rollOut } from '../dynamics/rollout';
import type { Range } from '../numerics/statistics';
import type { Problem } from '../problems/problem';
import {
  inputsAlong,
  type Path,
  requestOf,
  type RolloutPlan,
  shownTimes,
} from '../problems/scenario';
import { outsideTraining, shortHistory, unseenInputs } from './extrapolations';

export interface Forecast extends Path {
  /** When it blew up; the path ends before that. */
  blowUp?: number;
  warnings: string[];
}

/** A prediction has blown up once it is this many widths outside the box. */
const FAR = 10;

/** Whether a state is far outside the box. Given their `dimension`, it takes several laid end to end. */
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

/** A model's states at a plan's shown steps, with the warnings about them. They end early if it blew up. */
export function forecastOf(
  dynamics: Dynamics,
  problem: Problem,
  seen: Seen[],
  plan: RolloutPlan,
  states: State[],
): Forecast {
  const { space, field } = problem;
  const allTimes = shownTimes(plan);
  const path = { times: allTimes.slice(0, states.length), states };
  const lags = plan.shown.map((step) => plan.lags[step]);
  const inputs = space.columns && inputsAlong(plan);
  return {
    ...path,
    blowUp: allTimes[states.length],
    warnings: [
      ...(inputs ? unseenInputs(space.columns!.inputs, stacked(inputs)) : []),
      ...outsideTraining(problem, seen, { ...path, lags, calendar: plan.calendar }),
      ...shortHistory(dynamics, requestOf(plan).past.times, seen[0]),
    ],
    fields: field && states.map((state) => field.values(state)),
  };
}

/** A model's prediction along a planned rollout, cut where it blows up. */
export async function shownForecast(
  dynamics: Dynamics,
  problem: Problem,
  seen: Seen[],
  plan: RolloutPlan,
): Promise<Forecast> {
  const { start, times, shown, box } = plan;
  const states = [start];
  let blowUp: number | undefined;
  for await (const [step, state] of rollOut(dynamics, [requestOf(plan)])) {
    if (hasBlownUp(state, box)) {
      blowUp = times[step + 1];
      break;
    }
    if (step + 1 === shown[states.length]) states.push(state);
  }
  return { ...forecastOf(dynamics, problem, seen, plan, states), blowUp };
}
