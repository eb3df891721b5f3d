import { contextAt, rowOf, type Runs } from '../data/dataset';
import type { ForecastOrigin } from '../data/forecast-origin';
import { timesAfter } from '../data/lags';
import type { Segment } from '../data/measurements';
import { resample, rowAt, rowsOf } from '../data/rows';

/** All that a forecast is given. It holds no future state, so none can leak into the forecast. */
export interface ForecastRequest {
  /** Its last row is the initial condition. */
  past: Segment;
  lags: ArrayLike<number>;
  /** When each lag ends. */
  times: Float64Array;
  /** One row for each of those times. Without them, the past's last inputs are held. */
  inputs?: Float64Array;
  /** The logged inputs from the start on, at their own times. `inputs` is resampled from them. */
  logged?: { times: Float64Array; inputs: Float64Array };
}

/** The history, the time and the inputs that go with an initial condition. */
export interface Circumstances {
  /** Where it lies among measurements, which give it a history, a time and inputs. */
  origin?: ForecastOrigin;
  /** Without an origin: its time, or else 0, and the inputs or parameters that are held. */
  time?: number;
  parameters?: ArrayLike<number>;
  /** A row of inputs for each of some times, in place of those that were measured or are held. */
  schedule?: { times: Float64Array; inputs: Float64Array };
}

/** Asks for the states at any times, under the inputs that were measured. */
export function requestAt({ segment, row }: ForecastOrigin, times: Float64Array): ForecastRequest {
  const lags = times.map((time, i) => time - (times[i - 1] ?? segment.times[row]));
  const inputs = segment.inputs && resample(segment.times, segment.inputs, times);
  const ahead =
    inputs && rowsOf(segment, row, rowAt(segment.times, times[times.length - 1] ?? -Infinity) + 2);
  const logged = ahead && { times: ahead.times, inputs: ahead.inputs! };
  return { past: rowsOf(segment, 0, row + 1), lags, times, inputs, logged };
}

/** Asks for the states after some lags. `ends` gives their times without the rounding of a sum. */
export function requestAfter(
  start: ArrayLike<number>,
  lags: ArrayLike<number>,
  { origin, time = 0, parameters, schedule }: Circumstances = {},
  ends = timesAfter(lags, origin?.segment.times[origin.row] ?? time),
): ForecastRequest {
  const times = new Float64Array(ends);
  const scheduled = schedule && {
    inputs: resample(schedule.times, schedule.inputs, times),
    logged: schedule,
  };
  if (origin) return { ...requestAt(origin, times), ...scheduled };
  const inputs = parameters && new Float64Array(parameters);
  const past = {
    trajectory: 0,
    times: Float64Array.of(time),
    states: new Float64Array(start),
    inputs,
  };
  return { past, lags, times, ...scheduled };
}

/** Asks for the states after a row of some runs, at that row's time and parameters. */
export function requestFromRow(runs: Runs, row: number, lags: ArrayLike<number>): ForecastRequest {
  return requestAfter(rowOf(runs, row), lags, contextAt(runs, row));
}

/** The same time and inputs, for initial conditions that were never measured and so have no history. */
export function withoutHistory({ origin, time, parameters }: Circumstances): Circumstances {
  if (!origin) return { time, parameters };
  const { times, inputs } = rowsOf(origin.segment, origin.row, origin.row + 1);
  return { time: times[0], parameters: inputs };
}
