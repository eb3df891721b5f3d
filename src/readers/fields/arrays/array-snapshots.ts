import { InputError, quote } from '../../../numerics/input-error';
import { lengthOn } from '../../arrays/axes';
import { arrayIn, describe, isRate } from '../../arrays/choose-arrays';
import { endToEnd, lagOfRate, timesFrom, trajectoryNumbers } from '../../arrays/lags';
import { arrayOf, type NumericArray } from '../../formats/stored';
import type { Variable } from '../../arrays/variables';
import { numberColumn } from '../../tables/table';
import { clockReader } from './field-arrays';
import { type FieldAxes, gridAxes } from './field-axes';
import type { Snapshots } from '../proposal';

/** Where time is an array's innermost axis, this many snapshots share each read from memory. */
const SNAPSHOTS_AT_ONCE = 8;

function countsOf(array: NumericArray, { trajectory, time }: FieldAxes) {
  return { count: lengthOn(array, trajectory), length: lengthOn(array, time) };
}

function timesOfRun(
  run: [string, NumericArray],
  axes: FieldAxes,
  { time, lags }: { time?: Variable; lags?: Variable },
): Float64Array {
  const { count, length } = countsOf(run[1], axes);
  if (!time) {
    const given = (lags && arrayIn(lags, run[0])) ?? arrayOf([1], []);
    const steps = lags && isRate(lags) ? lagOfRate(given) : given;
    return timesFrom(lags?.name ?? 'dt', steps, count, length);
  }
  const timeAt = clockReader(time, run, axes);
  if (!timeAt)
    throw new InputError(`${describe(time)} does not have a time for each snapshot of every run.`);
  return new Float64Array(count * length).map((_, row) => {
    const value = timeAt(Math.floor(row / length), row % length);
    return Number.isFinite(value) ? value : NaN;
  });
}

/** Run by run, then trajectory by trajectory. */
export function snapshotsOf(
  main: Variable,
  axes: FieldAxes,
  timing: { time?: Variable; lags?: Variable },
): Snapshots {
  const runs = [...main.arrays];
  const formOf = ([, { shape }]: (typeof runs)[0]) =>
    String(shape.map((length, axis) => (axis === axes.time ? 0 : length)));
  if (runs.some((run) => formOf(run) !== formOf(runs[0])))
    throw new InputError(`The runs in ${quote(main.name)} are not all on the same grid.`);
  const times = endToEnd(runs.map((run) => timesOfRun(run, axes, timing)));
  const labels = trajectoryNumbers(runs.map(([, array]) => countsOf(array, axes)));
  return {
    time: numberColumn(timing.time?.title ?? 't', times),
    trajectory: numberColumn('trajectory', labels),
    ...{ lines: labels.map((_, snapshot) => snapshot + 1), unit: 'snapshot', breaks: new Set() },
    isOrdered: !timing.time,
  };
}

/** Where each node of a snapshot lies in the array. An axis whose positions fall is read backwards. */
function offsetsOf(array: NumericArray, axes: FieldAxes, falls: boolean[]): Int32Array {
  const [xs, ys = [0]] = gridAxes(axes).map((axis, k) => {
    const length = array.shape[axis];
    return Array.from({ length }, (_, i) => (falls[k] ? length - 1 - i : i) * array.strides[axis]);
  });
  const offsets = new Int32Array(xs.length * ys.length);
  return offsets.map((_, node) => xs[Math.floor(node / ys.length)] + ys[node % ys.length]);
}

/** Copies one channel straight from the file's bytes, in the order of `snapshotsOf`. */
export function copyChannel(
  arrays: NumericArray[],
  { axes, state, falls }: { axes: FieldAxes; state: number; falls: boolean[] },
  into: Float32Array,
  width: number,
): void {
  let row = 0;
  for (const array of arrays) {
    const { at, strides } = array;
    const offsets = offsetsOf(array, axes, falls);
    const { count, length } = countsOf(array, axes);
    const [byRun, byTime, byState] = [axes.trajectory, axes.time, axes.state].map((axis) =>
      axis === undefined ? 0 : strides[axis],
    );
    const together = byTime < strides[axes.x] ? SNAPSHOTS_AT_ONCE : 1;
    for (let n = 0; n < count; n++, row += length) {
      for (let first = 0; first < length; first += together) {
        const [start, end] = [n * byRun + state * byState, Math.min(length, first + together)];
        for (let node = 0; node < offsets.length; node++) {
          for (let step = first; step < end; step++)
            into[(row + step) * width + node] = at(start + step * byTime + offsets[node]);
        }
      }
    }
  }
}
