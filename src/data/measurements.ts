import type { Calendar } from './calendar';

/** Measured trajectories, whatever file they came from. */
export interface Measurements {
  timeName: string;
  /** Where the file has dates. It is no part of the fingerprint. */
  calendar?: Calendar;
  stateNames: string[];
  /** What drives the system and is not forecast. Absent where there is nothing. */
  inputs?: Input[];
  segments: Segment[];
  /** The trajectories from this one on come from a test file: they are held out, and no others are. */
  firstTest?: number;
}

export interface Input {
  name: string;
  /** It keeps one value throughout each trajectory. */
  isParameter: boolean;
  /** It marks events, and is zero where a file leaves it empty. */
  isPulses?: boolean;
}

/** An unbroken stretch of one trajectory: any three rows in a row make a burst. */
export interface Segment {
  /** Which trajectory it belongs to, counted from 0. */
  trajectory: number;
  /** Strictly ascending. */
  times: Float64Array;
  /** One row for each time, one column for each state. NaN where a sparse state has no value. */
  states: Float64Array;
  /** One row for each time, one column for each input. Always finite. */
  inputs?: Float64Array;
}

/** Whether stretches of these lengths are pairs, a state and where it went, and too short for bursts. */
export function arePairs(lengths: number[]): boolean {
  const pairs = lengths.filter((length) => length === 2).length;
  return pairs >= Math.max(3, 0.9 * lengths.length) && lengths.every((length) => length <= 2);
}

export const MAX_STATES = 64;
export const MAX_INPUTS = 64;
