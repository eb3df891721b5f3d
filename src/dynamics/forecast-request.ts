import type { Segment } from '../data/measurements';
import { timesAfter } from '../data/lags';
import { resample, rowsOf } from '../data/rows';

/** All that a forecast is given. It holds no state after its past, so none can be read. */
export interface ForecastRequest {
  /** The forecast starts from its last row. */
  past: Segment;
  /** After the past's, and ascending. */
  times: Float64Array;
  /** One row for each of those times. Without them, inputs are at their usual values. */
  inputs?: Float64Array;
}

/** A row of measurements from which to forecast. */
export interface ForecastOrigin<S = Segment> {
  segment: S;
  row: number;
}

export function stepsAfter({ segment, row }: ForecastOrigin): number {
  return segment.times.length - 1 - row;
}

/** The measured rows that follow an origin, up to `steps` of them. */
export function rowsAfter(origin: ForecastOrigin, steps = Infinity): Segment {
  return rowsOf(
    origin.segment,
    origin.row + 1,
    origin.row + 1 + Math.min(steps, stepsAfter(origin)),
  );
}

/** Asks for the states at any times, under the inputs that were measured. */
export function requestAt({ segment, row }: ForecastOrigin, times: Float64Array): ForecastRequest {
  const inputs = segment.inputs && resample(segment.times, segment.inputs, times);
  return { past: rowsOf(segment, 0, row + 1), times, inputs };
}

/** Asks for the states after some lags: from an origin if there is one, or else from a bare start. */
export function requestAfter(
  start: ArrayLike<number>,
  lags: ArrayLike<number>,
  { origin, parameters }: { origin?: ForecastOrigin; parameters?: ArrayLike<number> } = {},
): ForecastRequest {
  const from = origin ?? {
    row: 0,
    segment: {
      ...{ trajectory: 0, times: Float64Array.of(0), states: Float64Array.from(start) },
      ...(parameters && { inputs: Float64Array.from(parameters) }),
    },
  };
  return requestAt(from, Float64Array.from(timesAfter(lags, from.segment.times[from.row])));
}
