import { InputError, quote } from '../../../numerics/input-error';
import { type Block, blocksOf, countsOf, stridesAlong } from '../../arrays/axes';
import { describe } from '../../arrays/choose-arrays';
import { clockColumn, endToEnd, timesFrom, trajectoryNumbers } from '../../arrays/lags';
import type { Variable } from '../../arrays/variables';
import type { NumericArray } from '../../formats/stored';
import { numberColumn } from '../../tables/table';
import { directionOf } from '../positions';
import type { Snapshots } from '../proposal';
import type { ArrayGrid } from './array-grid';
import { clockReader, type Timing } from './field-arrays';
import { type FieldAxes, gridAxes } from './field-axes';

/** Where time is an array's innermost axis, this many snapshots share each read from memory. */
const SNAPSHOTS_AT_ONCE = 8;

function timesOfRun(block: Block, axes: FieldAxes, { time, lags }: Timing): Float64Array {
  if (!time) return timesFrom(lags, block);
  const { count, length } = block;
  const timeAt = clockReader(time, block, axes);
  if (!timeAt)
    throw new InputError(`${describe(time)} does not have a time for each snapshot of every run.`);
  return new Float64Array(count * length).map((_, row) => {
    const value = timeAt(Math.floor(row / length), row % length);
    return Number.isFinite(value) ? value : NaN;
  });
}

/** Lists the snapshots run by run, and within a run trajectory by trajectory. */
export function snapshotsOf({ main, axes, timing }: ArrayGrid): Snapshots {
  const runs = blocksOf(main, axes);
  const formOf = ({ array }: Block) =>
    String(array.shape.map((length, axis) => (axis === axes.time ? 0 : length)));
  if (runs.some((run) => formOf(run) !== formOf(runs[0])))
    throw new InputError(`The runs in ${quote(main.name)} are not all on the same grid.`);
  const times = endToEnd(runs.map((run) => timesOfRun(run, axes, timing)));
  const labels = trajectoryNumbers(runs);
  return {
    time: timing.time
      ? clockColumn(timing.time, times)
      : { ...numberColumn('t', times), isCount: !timing.lags },
    trajectory: numberColumn('trajectory', labels),
    ...{ lines: labels.map((_, snapshot) => snapshot + 1), unit: 'snapshot', breaks: new Set() },
    isOrdered: !timing.time,
  };
}

/** Where each node of a snapshot lies in the array. An axis whose positions fall is read backwards. */
function offsetsOf(array: NumericArray, { axes, placed }: ArrayGrid): Int32Array {
  const [xs, ys = [0]] = gridAxes(axes).map((axis, k) => {
    const length = array.shape[axis];
    const falls = placed[k] && directionOf(placed[k].values) < 0;
    return Array.from({ length }, (_, i) => (falls ? length - 1 - i : i) * array.strides[axis]);
  });
  const offsets = new Int32Array(xs.length * ys.length);
  return offsets.map((_, node) => xs[Math.floor(node / ys.length)] + ys[node % ys.length]);
}

export type Channel = { variable: Variable; state: number };

/** Copies one channel straight from the file's bytes, in the order of `snapshotsOf`. */
export function copyChannel(
  grid: ArrayGrid,
  channel: Channel,
  into: Float32Array,
  width: number,
): void {
  const { main, axes } = grid;
  let row = 0;
  for (const run of main.arrays.keys()) {
    const array = channel.variable.arrays.get(run)!;
    const { at, strides } = array;
    const offsets = offsetsOf(array, grid);
    const { count, length } = countsOf(array, axes);
    const [byRun, byTime, byState] = stridesAlong(array, axes);
    const together = byTime < strides[axes.x] ? SNAPSHOTS_AT_ONCE : 1;
    for (let n = 0; n < count; n++, row += length) {
      for (let first = 0; first < length; first += together) {
        const [start, end] = [
          n * byRun + channel.state * byState,
          Math.min(length, first + together),
        ];
        for (let node = 0; node < offsets.length; node++) {
          for (let step = first; step < end; step++)
            into[(row + step) * width + node] = at(start + step * byTime + offsets[node]);
        }
      }
    }
  }
}
