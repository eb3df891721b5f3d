import type { Segment } from './measurements';

/** A segment of measured states, or of fields, which are kept in single precision. */
export interface Stretch extends Omit<Segment, 'states'> {
  states: Float64Array | Float32Array;
}

export function widthOf({ times, states }: Segment): number {
  return states.length / times.length;
}

/** Equally long rows, end to end. */
export function stacked(rows: ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(rows.length * rows[0].length);
  rows.forEach((row, i) => all.set(row, i * row.length));
  return all;
}

/** A view of each row. */
export function unstacked(all: Float64Array, width: number): Float64Array[] {
  return Array.from({ length: all.length / width }, (_, i) =>
    all.subarray(i * width, (i + 1) * width),
  );
}

/** Whether these times span less than so many rows, `lag` apart. */
export function isShorterThan(times: Float64Array, rows: number, lag: number): boolean {
  return times[times.length - 1] - times[0] < (rows - 1.5) * lag;
}

/** A view of the rows from `from` up to, but without, `to`. */
export function rowsOf<S extends Stretch>(segment: S, from: number, to = segment.times.length): S {
  const { trajectory, times, states, inputs } = segment;
  const cut = (values: Stretch['states']): Stretch['states'] => {
    const width = values.length / times.length;
    return values.subarray(from * width, to * width);
  };
  return {
    trajectory,
    times: cut(times),
    states: cut(states),
    ...(inputs && { inputs: cut(inputs) }),
  } as S;
}

export function columnOf(values: Float64Array, width: number, column: number): Float64Array {
  return Float64Array.from(
    { length: values.length / width },
    (_, row) => values[row * width + column],
  );
}

/** The last row that is not after `time`, or else the first. */
export function rowAt(times: ArrayLike<number>, time: number): number {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The rows of `values` at other times: interpolated linearly, and constant beyond the ends. */
export function resample(
  times: Float64Array,
  values: Float64Array,
  at: ArrayLike<number>,
): Float64Array {
  const width = values.length / times.length;
  const result = new Float64Array(at.length * width);
  for (let i = 0; i < at.length; i++) {
    const row = rowAt(times, at[i]);
    const isBetween = at[i] > times[row] && row + 1 < times.length;
    const part = isBetween ? (at[i] - times[row]) / (times[row + 1] - times[row]) : 0;
    for (let k = 0, from = row * width; k < width; k++, from++)
      result[i * width + k] =
        values[from] + (isBetween ? part * (values[from + width] - values[from]) : 0);
  }
  return result;
}

/** The states, with each hole filled by the last value before it. Only the first holes look ahead. */
export function filledStates(segment: Segment, fallback: ArrayLike<number>): Float64Array {
  const [states, width] = [segment.states.slice(), widthOf(segment)];
  for (let k = 0; k < width; k++) {
    let first = k;
    while (first < states.length && Number.isNaN(states[first])) first += width;
    for (let at = k, last = states[first] ?? fallback[k]; at < states.length; at += width) {
      if (Number.isNaN(states[at])) states[at] = last;
      last = states[at];
    }
  }
  return states;
}

/** The last measured value of each state; NaN if it has none. */
export function lastValues(segment: Segment): Float64Array {
  const [{ states }, width] = [segment, widthOf(segment)];
  const last = new Float64Array(states.subarray(-width));
  for (let k = 0; k < width; k++)
    for (let at = states.length - 2 * width + k; at >= 0 && Number.isNaN(last[k]); at -= width)
      last[k] = states[at];
  return last;
}
