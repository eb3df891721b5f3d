import { timesAfter } from '../data/lags';
import { rowsOf, stacked, unstacked } from '../data/rows';
import { dimensionOf, type State } from '../data/space';
import { withActingInputs } from './acting-inputs';
import type { Dynamics } from './dynamics';
import { type Circumstances, type ForecastRequest, requestAfter } from './forecast-request';

export interface Trajectory {
  times: number[];
  states: State[];
}

/**
 * Rolls out all the requests side by side, and yields the number of each step, from 0, with the
 * measured states after it. Every forecast goes through here. A request that has ended takes lags
 * of 0, and states that blow up become NaN or infinite.
 */
export async function* rollOut(
  dynamics: Dynamics,
  asked: ForecastRequest[],
): AsyncGenerator<[step: number, states: Float64Array]> {
  const { inputTiming, memory } = dynamics;
  const requests = inputTiming
    ? asked.map((request) => withActingInputs(request, inputTiming, memory?.historyRows ?? 1))
    : asked;
  const steps = requests.reduce((most, { lags }) => Math.max(most, lags.length), 0);
  if (steps === 0) return;
  const presents = requests.map(({ past }) => rowsOf(past, past.times.length - 1));
  const times = Float64Array.from(presents, (present) => present.times[0]);
  const lags = new Float64Array(requests.length);
  const width = presents[0].inputs?.length ?? 0;
  let atStart = width > 0 ? stacked(presents.map(({ inputs }) => inputs!)) : undefined;
  let z = await dynamics.encode(requests.map(({ past }) => past));

  for (let step = 0; step < steps; step++) {
    const atEnd = atStart?.slice();
    for (let i = 0; i < requests.length; i++) {
      const { lags: own, inputs } = requests[i];
      lags[i] = step < own.length ? own[step] : 0;
      if (!inputs || step >= own.length) continue;
      for (let k = 0; k < width; k++) atEnd![i * width + k] = inputs[step * width + k];
    }
    z = await dynamics.step(z, lags, { times, atStart, atEnd });
    yield [step, dynamics.decode(z)];
    for (let i = 0; i < lags.length; i++) times[i] += lags[i];
    atStart = atEnd;
  }
}

/** For each request, the measured states at its times, row after row. */
export async function forecast(
  dynamics: Dynamics,
  requests: ForecastRequest[],
): Promise<Float64Array[]> {
  const width = dimensionOf(dynamics.space);
  const forecasts = requests.map(({ lags }) => new Float64Array(lags.length * width));
  for await (const [step, states] of rollOut(dynamics, requests)) {
    for (let i = 0; i < forecasts.length; i++)
      if (step < requests[i].lags.length)
        for (let k = 0; k < width; k++) forecasts[i][step * width + k] = states[i * width + k];
  }
  return forecasts;
}

/** Where each request ends, if they all take equally many steps. */
export async function finalStates(
  dynamics: Dynamics,
  requests: ForecastRequest[],
): Promise<State[]> {
  let last: Float64Array = new Float64Array(0);
  for await (const [, states] of rollOut(dynamics, requests)) last = states;
  return unstacked(last, dimensionOf(dynamics.space));
}

/** The trajectory from one initial condition. */
export async function rollout(
  dynamics: Dynamics,
  start: ArrayLike<number>,
  lags: number[],
  circumstances?: Circumstances,
): Promise<Trajectory> {
  const [rows] = await forecast(dynamics, [requestAfter(start, lags, circumstances)]);
  return {
    times: [0, ...timesAfter(lags)],
    states: [Float64Array.from(start), ...unstacked(rows, start.length)],
  };
}

/** Where one step takes each initial condition: by its own lag, or all by the same. */
export function stepEach(
  dynamics: Dynamics,
  starts: ArrayLike<number>[],
  lags: number[] | number,
): Promise<State[]> {
  const lagOf = (i: number): number => (typeof lags === 'number' ? lags : lags[i]);
  return finalStates(
    dynamics,
    starts.map((start, i) => requestAfter(start, [lagOf(i)])),
  );
}
