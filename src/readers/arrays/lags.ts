import { InputError, quote } from '../../numerics/input-error';
import { sum } from '../../numerics/statistics';
import { arrayOf, type NumericArray } from '../formats/stored';
import { type Column, numberColumn } from '../tables/table';
import { type Axes, type Block, countsOf } from './axes';
import { arrayIn, isScalar, type Variable } from './variables';

type LagAt = (trajectory: number, step: number) => number;

/** Reads DUE's `dt` (N, T), which may also be one number, one row or one column. */
function lagReader(lags: NumericArray, count: number, steps: number): LagAt | undefined {
  const [rows = 1, columns = 1] = lags.shape;
  const [down = 0, across = 0] = lags.strides;
  const at = (row: number, column: number) => lags.at(row * down + column * across);
  if (lags.shape.length > 2) return undefined;
  if (rows === count && columns === steps) return at;
  if (rows === 1 && columns === 1) return () => at(0, 0);
  if (rows === 1 && columns === steps) return (_, step) => at(0, step);
  if (columns === 1 && rows === steps && rows !== count) return (_, step) => at(step, 0);
  if (columns === 1 && rows === count && rows !== steps) return (n) => at(n, 0);
  if (rows === 1 && columns === count) return (n) => at(0, n);
  if (rows === steps && columns === count) return (n, step) => at(step, n);
}

export function lagsFit(lags: NumericArray, array: NumericArray, axes: Axes): boolean {
  const { count, length } = countsOf(array, axes);
  return lagReader(lags, count, length - 1) !== undefined;
}

/** A sampling rate, whose inverse is the lag. */
export function isRate(variable: Variable): boolean {
  return /^(?:fs|sampl(?:e|ing)_?(?:rate|frequency))$/i.test(variable.title) && isScalar(variable);
}

/** The values of a variable that is the time, as a column of dates if it holds such. */
export function clockColumn({ title, arrays }: Variable, values: Float64Array): Column {
  const column = numberColumn(title, values);
  const [firstDay, ...others] = new Set([...arrays.values()].map(({ dates }) => dates?.firstDay));
  if (firstDay === undefined) return column;
  return { ...column, kind: 'date', firstDay: others.length > 0 ? NaN : firstDay };
}

export function endToEnd(pieces: Float64Array[]): Float64Array {
  const whole = new Float64Array(sum(pieces.map(({ length }) => length)));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

/** For each row of some runs, each of `count` trajectories of one `length`: its trajectory, from 1. */
export function trajectoryNumbers(runs: Block[]): Float64Array {
  const numbers = new Float64Array(sum(runs.map(({ count, length }) => count * length)));
  let [row, number] = [0, 0];
  for (const { count, length } of runs) {
    for (let n = 0; n < count; n++) numbers.fill(++number, row, (row += length));
  }
  return numbers;
}

/** The times of a run's `count` trajectories, end to end, each from 0. A lag not given is 1. */
export function timesFrom(
  variable: Variable | undefined,
  { run, count, length }: Block,
): Float64Array {
  const given = (variable && arrayIn(variable, run)) ?? arrayOf([1], []);
  const lags = variable && isRate(variable) ? arrayOf([1 / given.at(0)], []) : given;
  const lagAt = lagReader(lags, count, length - 1);
  if (!lagAt) {
    throw new InputError(
      `${quote(variable!.name)} has shape (${lags.shape.join(', ')}), which does not fit the states. Save it with shape (${count}, ${length - 1}), or as a single number.`,
    );
  }
  let time = 0;
  return new Float64Array(count * length).map((_, row) => {
    const step = row % length;
    if (step === 0) return (time = 0);
    const lag = lagAt(Math.floor(row / length), step - 1);
    // Time stands still over a missing lag, which breaks the bursts there.
    return (time += Number.isFinite(lag) ? lag : 0);
  });
}
