import type { Calendar } from './calendar';
import type { Measurements } from './measurements';

/** Evenly spaced nodes. `repeated` edges are periodic, with the first node given again as the last. */
export interface Axis {
  name: string;
  first: number;
  spacing: number;
  nodes: number;
  edges: (typeof EDGES)[number];
}

export const EDGES = ['periodic', 'repeated', 'walls'] as const;

/** An unbroken stretch of one trajectory. */
export interface FieldSegment {
  trajectory: number;
  /** Strictly ascending. */
  times: Float64Array;
  /** One row for each time: channel by channel, with the last axis innermost. Always finite. */
  states: Float32Array;
}

/** Measured snapshots on a regular grid of one or two axes. */
export interface MeasuredFields {
  timeName: string;
  calendar?: Calendar;
  /** The channels. */
  stateNames: string[];
  axes: Axis[];
  segments: FieldSegment[];
  /** It takes seconds to find, so it travels with them between threads. */
  fingerprint?: string;
}

export type Measured = Measurements | MeasuredFields;

export function areFields(measured: Measured): measured is MeasuredFields {
  return 'axes' in measured;
}

export function positionsAlong({ first, spacing, nodes }: Axis): number[] {
  return Array.from({ length: nodes }, (_, node) => first + node * spacing);
}
