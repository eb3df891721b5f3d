import type { Segment } from './measurements';

/** A segment of measured states, or of fields, which are kept in single precision. */
export interface Stretch extends Omit<Segment, 'states'> {
  states: Float64Array | Float32Array;
}

export function widthOf({ times, states }: Segment): number {
  return states.length / times.length;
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

/** The rows of `values` at other times: straight from each to the next, and level beyond the ends. */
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
  return Float64Array.from({ length: width }, (_, k) => {
    let at = states.length - width + k;
    while (at >= width && Number.isNaN(states[at])) at -= width;
    return states[at];
  });
}
