import type { Segment } from './measurements';
import { rowsOf } from './rows';

/** A row of measurements from which to forecast. The rows before it are its history. */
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
