import { cos, sin } from '../../numerics/elementary';
import { filledStates, rowAt } from '../../data/rows';
import type { Segment } from '../../data/measurements';
import type { Scaling } from '../scaling';
import type { LatentLayout } from './layout';

/** Rows as the networks see them. */
export interface Track {
  times: Float64Array;
  /** The measured entries of z at each row. A hole holds the last value before it. */
  values: Float64Array;
  /** 1 where a value was measured, and 0 in a hole. */
  known: Uint8Array;
  inputs: Float64Array;
}

/** `scaling` covers the states and then the inputs. Missing inputs are at their centres. */
export function scaledInputs(
  { states, inputs }: LatentLayout,
  { centres, radii }: Scaling,
  rows: number,
  given?: Float64Array,
): Float64Array {
  if (!given) return new Float64Array(rows * inputs);
  return given.map(
    (value, i) => (value - centres[states + (i % inputs)]) / radii[states + (i % inputs)],
  );
}

/** Normalises a segment's rows. An angle is scaled to radians, and becomes its cosine and sine. */
export function trackOf(layout: LatentLayout, scaling: Scaling, segment: Segment): Track {
  const { states, measured, angles } = layout;
  const { times } = segment;
  const filled = filledStates(segment, scaling.centres);
  const [values, known] = [
    new Float64Array(times.length * measured),
    new Uint8Array(times.length * measured),
  ];
  for (let row = 0; row < times.length; row++) {
    const at = row * measured;
    for (let k = 0; k < states; k++) {
      values[at + k] = (filled[row * states + k] - scaling.centres[k]) / scaling.radii[k];
      known[at + k] = Number(!Number.isNaN(segment.states[row * states + k]));
    }
    for (const [i, { column }] of angles.entries()) {
      values[at + states + i] = sin(values[at + column]);
      values[at + column] = cos(values[at + column]);
      known[at + states + i] = known[at + column];
    }
  }
  return {
    times,
    values,
    known,
    inputs: scaledInputs(layout, scaling, times.length, segment.inputs),
  };
}

/** The states that the latent state at `from` stands for, in their own units. */
export function decodeInto(
  layout: LatentLayout,
  { centres, radii }: Scaling,
  z: ArrayLike<number>,
  from: number,
  out: Float64Array,
  to: number,
): void {
  for (let k = 0; k < layout.states; k++) out[to + k] = z[from + k] * radii[k] + centres[k];
  for (const [i, { column }] of layout.angles.entries()) {
    // Rounded, since browsers differ in the last digits of Math.atan2.
    const radians = Math.fround(Math.atan2(z[from + layout.states + i], z[from + column]));
    out[to + column] = radians * radii[column] + centres[column];
  }
}

/**
 * What the encoder reads at a row: that row, and then ever earlier means of the history, resampled to
 * even times `lag` apart. Before its first row a track is at rest. Drifting states are counted from
 * their present level, which goes to `levels`.
 */
export function readHistory(
  { measured, inputs, points, rowsPerPoint, drifting }: LatentLayout,
  lag: number,
  track: Track,
  last: number,
  features: Float64Array,
  levels: Float64Array,
): void {
  const { times } = track;
  const width = measured + inputs;
  const add = (to: number, row: number, weight: number): void => {
    for (let k = 0; k < measured; k++)
      features[to + k] += weight * track.values[row * measured + k];
    for (let k = 0; k < inputs; k++)
      features[to + measured + k] += weight * track.inputs[row * inputs + k];
  };
  features.fill(0);
  add(0, last, 1);
  for (let back = 1, row = rowAt(times, times[last] - lag); back <= points * rowsPerPoint; back++) {
    const time = times[last] - back * lag;
    while (row > 0 && times[row] > time) row--;
    const to = Math.ceil(back / rowsPerPoint) * width;
    const part =
      row < last && time > times[row] ? (time - times[row]) / (times[row + 1] - times[row]) : 0;
    add(to, row, (1 - part) / rowsPerPoint);
    if (part > 0) add(to, row + 1, part / rowsPerPoint);
  }
  for (const k of drifting) {
    levels[k] = features[k];
    for (let at = k; at < features.length; at += width) features[at] -= levels[k];
  }
}
