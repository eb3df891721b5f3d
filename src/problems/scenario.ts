import type { Timeline } from '../data/calendar';
import { rowsOf, unstacked } from '../data/rows';
import { channelRanges, type State } from '../data/space';
import {
  type Circumstances,
  type ForecastRequest,
  requestAfter,
} from '../dynamics/forecast-request';
import type { Trajectory } from '../dynamics/rollout';
import { extent, type Range } from '../numerics/statistics';

/** The initial condition of a prediction that is shown, its lags, and the time of every step from 0. */
export interface RolloutPlan extends Circumstances, Timeline {
  start: State;
  lags: number[];
  /** The steps that are drawn, from 0: long rollouts are thinned. */
  shown: number[];
  /** For each name, the box around the domain and the truth. */
  box: Range[];
}

export interface Path extends Trajectory {
  /** For a PDE: the field that each state stands for. */
  fields?: Float64Array[];
}

/** All that is on show but the models. The plots, their captions and the exports are made from it. */
export interface Scenario extends RolloutPlan {
  /**
   * At the shown steps. Measurements may end sooner, and have NaN for holes. They give none from
   * another start, or under other inputs.
   */
  truth?: Path;
  /** The least denominator of a relative error. */
  floor?: number;
  /** Only for measurements. */
  outlook?: {
    /** The times to which one may forecast, by how much further that is. */
    ends: [further: number, time: number][];
    /** The main period of the motion, as far as it is known. */
    period: number;
    warnings: string[];
  };
}

export function requestOf(plan: RolloutPlan): ForecastRequest {
  return requestAfter(plan.start, plan.lags, plan, plan.times.slice(1));
}

/** The inputs that a model is given at every step from 0; none if it takes none. */
export function inputsAlong(plan: RolloutPlan): State[] | undefined {
  const { past, inputs } = requestOf(plan);
  const first = rowsOf(past, past.times.length - 1).inputs;
  if (!first) return undefined;
  return [first, ...(inputs ? unstacked(inputs, first.length) : plan.lags.map(() => first))];
}

export function shownTimes({ times, shown }: RolloutPlan): number[] {
  return shown.map((step) => times[step]);
}

/** The part of a plan that analyses follow. A record may be far longer than they need. */
export function examinedPart(plan: RolloutPlan, isMeasured: boolean): RolloutPlan {
  const steps = isMeasured ? MOST_POINTS : Infinity;
  return {
    ...plan,
    lags: plan.lags.slice(0, steps),
    times: plan.times.slice(0, steps + 1),
    shown: plan.shown.filter((step) => step <= steps),
  };
}

/** A path minus the true one at the same times, for as long as both last. */
export function minus<P extends Path>(path: P, truth: Path): P {
  const errorsOf = (rows: State[], trueRows: State[]): State[] =>
    rows.slice(0, trueRows.length).map((row, i) => row.map((value, k) => value - trueRows[i][k]));
  return {
    ...path,
    times: path.times.slice(0, truth.times.length),
    states: errorsOf(path.states, truth.states),
    fields: path.fields && errorsOf(path.fields, truth.fields!),
  };
}

export const MOST_POINTS = 1200;

export function shownSteps(steps: number, most: number, logarithmic = false): number[] {
  if (steps <= most) return Array.from({ length: steps + 1 }, (_, step) => step);
  const stepAt = (part: number): number => (logarithmic ? Math.pow(steps, part) : steps * part);
  return [
    ...new Set([0, ...Array.from({ length: most + 1 }, (_, i) => Math.round(stepAt(i / most)))]),
  ];
}

export function boxAround(bounds: Range[], states: State[]): Range[] {
  const reached = states.map((state) => channelRanges(state, bounds.length, state.length));
  return bounds.map((range, i) => extent([...range, ...reached.flatMap((ranges) => ranges[i])]));
}
