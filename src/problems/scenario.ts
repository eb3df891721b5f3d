import { channelRanges, type State } from '../data/space';
import type { Circumstances } from '../dynamics/forecast-request';
import type { Trajectory } from '../dynamics/rollout';
import { extent, type Range } from '../numerics/statistics';

/** The initial condition of a prediction that is shown, and its lags. */
export interface RolloutPlan extends Circumstances {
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

/** A rollout to show, with what really happens along it. */
export interface Scenario extends RolloutPlan {
  /** Missing for measured data, from a start that was never measured. */
  truth?: Path;
}

/** A path minus the true one at the same times, for as long as it lasts. */
export function minus<P extends Path>(path: P, truth: Path): P {
  const errorsOf = (rows: State[], trueRows: State[]): State[] =>
    rows.map((row, i) => row.map((value, k) => value - trueRows[i][k]));
  return {
    ...path,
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
