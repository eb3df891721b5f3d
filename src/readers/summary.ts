import type { Axis, Measured } from '../data/measured-fields';
import type { Measurements } from '../data/measurements';
import { extent, median, type Range, sum } from '../numerics/statistics';
import type { ReadOptions } from './options';
import type { ArrayNote } from './tables/table';

/** How the data was read: what `inspect` prints. */
export interface Summary extends Figures {
  /** All of it in one sentence. */
  reading: string;
  /** What the options came to for the first file, whether given or guessed. */
  options: ReadOptions;
  arrays: ArrayNote[];
  warnings: string[];
}

export interface Figures {
  time: string;
  state: string[];
  inputs: string[];
  /** Those of the inputs that are constant in each trajectory. */
  parameters: string[];
  trajectories: number;
  rows: number;
  bursts: number;
  lag: { min: number; median: number; max: number };
  /** In the order of `state`. */
  ranges: Range[];
  /** The axes of a field, whose channels are the states and whose snapshots are the rows. */
  grid?: Axis[];
}

/** Separate states may have inputs, and a field has axes. */
type Summarised = Measured & Pick<Measurements, 'inputs'> & { axes?: Axis[] };

export function summarise(measurements: Summarised, time: string): Figures {
  const { stateNames, segments, inputs = [], axes } = measurements;
  const rows = sum(segments.map(({ times }) => times.length));
  const lags = new Float64Array(rows - segments.length);
  let next = 0;
  for (const { times } of segments) {
    for (let i = 1; i < times.length; i++) lags[next++] = times[i] - times[i - 1];
  }
  const [min, max] = extent(lags);
  return {
    time,
    state: stateNames,
    inputs: inputs.map(({ name }) => name),
    parameters: inputs.filter(({ isParameter }) => isParameter).map(({ name }) => name),
    trajectories: new Set(segments.map(({ trajectory }) => trajectory)).size,
    rows,
    bursts: sum(segments.map(({ times }) => Math.max(0, times.length - 2))),
    lag: { min, median: median(lags), max },
    ranges: stateNames.map((_, k) => rangeOf(measurements, k)),
    ...(axes && { grid: axes }),
  };
}

function rangeOf(measured: Measured, state: number): Range {
  const { length } = measured.stateNames;
  const ends = measured.segments.flatMap(({ times, states }) => {
    const nodes = states.length / times.length / length;
    if (nodes === 1) return extent(states, state, length);
    const starts = Array.from(times, (_, row) => (row * length + state) * nodes);
    return starts.flatMap((start) => extent(states.subarray(start, start + nodes)));
  });
  return extent(ends);
}
