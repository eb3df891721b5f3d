import type { Context } from '../data/context';
import { timesAfter } from '../data/lags';
import { type ForecastRequest, requestAfter } from './forecast-request';
import { lastValues, widthOf } from '../data/rows';
import type { State } from '../data/space';
import type { System } from '../problems/system';

/** An evolution operator Φ(u, Δ): a true system's, a network's, or that of "no change". */
export interface Dynamics {
  /** Takes each state (one row each, in physical units) forward by its lag. Await each call. */
  step(states: Float64Array, lags: ArrayLike<number>, context?: Context): Promise<Float64Array>;
  /**
   * Only a flow with memory has it, and marches by it, since a step from the measured states alone
   * would lose the hidden ones. Each answer has one row for each of its question's times.
   */
  forecast?(questions: ForecastRequest[]): Promise<Float64Array[]>;
}

export interface Trajectory {
  /** From 0. */
  times: number[];
  states: State[];
}

export const NO_CHANGE: Dynamics = { step: async (states) => states };

export function trueDynamics({ dimension, solve }: System): Dynamics {
  return {
    async step(states, lags, context) {
      const ends = new Float64Array(states.length);
      for (let i = 0, at = 0; i < lags.length; i++, at += dimension)
        ends.set(solve(states.subarray(at, at + dimension), [lags[i]], context?.times?.[i])[0], at);
      return ends;
    },
  };
}

/** `step` for a list of states. */
export async function stepEach(
  flow: Dynamics,
  states: ArrayLike<number>[],
  lags: number[],
  context?: Context,
): Promise<State[]> {
  const { length } = states[0];
  const rows = Float64Array.from(states.flatMap((state) => Array.from(state)));
  const ends = await flow.step(rows, lags, context);
  return states.map((_, i) => ends.slice(i * length, (i + 1) * length));
}

/** Marches one start, from t = 0, by the given lags. States that blow up become NaN or infinite. */
export async function rollout(
  flow: Dynamics,
  start: ArrayLike<number>,
  lags: number[],
  { parameters, origin }: Context = {},
): Promise<Trajectory> {
  const states: State[] = [Float64Array.from(start)];
  const times = [0, ...timesAfter(lags)];
  if (flow.forecast) {
    const [rows] = await flow.forecast([requestAfter(start, lags, { parameters, origin })]);
    return {
      times,
      states: [
        ...states,
        ...lags.map((_, i) => rows.subarray(i * start.length, (i + 1) * start.length)),
      ],
    };
  }
  for (const [step, lag] of lags.entries())
    states.push(await flow.step(states[step], [lag], { times: [times[step]], parameters }));
  return { times, states };
}

/** Any flow's forecasts. One without memory steps from the last measured value of each state. */
export async function forecast(
  flow: Dynamics,
  questions: ForecastRequest[],
): Promise<Float64Array[]> {
  if (flow.forecast || questions.length === 0) return flow.forecast?.(questions) ?? [];
  const width = widthOf(questions[0].past);
  const answers = questions.map(({ times }) => new Float64Array(times.length * width));
  const clocks = questions.map(({ past }) => past.times[past.times.length - 1]);
  let states: Float64Array = Float64Array.from(
    questions.flatMap(({ past }) => [...lastValues(past)]),
  );
  for (let step = 0; questions.some(({ times }) => step < times.length); step++) {
    const lags = questions.map(({ times }, i) =>
      step < times.length ? times[step] - (times[step - 1] ?? clocks[i]) : 0,
    );
    states = await flow.step(states, lags);
    for (const [i, rows] of answers.entries())
      if (lags[i] > 0) rows.set(states.subarray(i * width, (i + 1) * width), step * width);
  }
  return answers;
}
