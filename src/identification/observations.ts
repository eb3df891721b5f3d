import { thinned } from '../data/dataset';
import { paceOf } from '../data/pace';
import { log } from '../numerics/elementary';
import { clamp, deviation, median, rootMeanSquare, sum } from '../numerics/statistics';
import { smooth, type Smoothed } from './smoothing';
import type { Table } from './table';

/** The times of a run, and what drives it. Inputs go straight from each row to the next. */
export interface Drive {
  times: Float64Array;
  inputs: Float64Array[];
}

export interface ObservedRun extends Drive {
  /** For each measured column. NaN marks a hole. */
  values: Float64Array[];
  /** The values, or their logarithms where errors are relative. */
  targets: Float64Array[];
  /** What each residual is multiplied by. */
  weights: Float64Array[];
}

interface Column {
  name: string;
  isLog: boolean;
  count: number;
  /** The root mean square and the standard deviation of its values, and the latter of its targets. */
  size: number;
  spread: number;
  targetSpread: number;
  /** The smallest of its values. */
  least: number;
}

/** The columns that equations are fitted to. */
export interface Observations {
  columns: Column[];
  runs: ObservedRun[];
  /** The rows, and the time, in which the states move by about their own spread. */
  pace: { rows: number; time: number };
  /** The usual time from one row to the next, and the length of the longest run. */
  lag: number;
  span: number;
}

export interface Selection {
  measured: { column: string; isLog: boolean }[];
  inputs: { column: string }[];
}

export function knownValues(columns: Float64Array[]): number[] {
  return columns.flatMap((values) => [...values].filter((value) => !Number.isNaN(value)));
}

function columnFrom(runs: ObservedRun[], k: number, name: string, isLog: boolean): Column {
  const values = knownValues(runs.map((run) => run.values[k]));
  const size = rootMeanSquare(values) || 1;
  return {
    ...{ name, isLog, size, count: values.length },
    spread: deviation(values) || size,
    targetSpread: deviation(knownValues(runs.map((run) => run.targets[k]))) || (isLog ? 1 : size),
    least: values.reduce((least, value) => Math.min(least, value), Infinity),
  };
}

function described(runs: ObservedRun[], measured: Pick<Column, 'name' | 'isLog'>[]): Observations {
  const lags = runs.flatMap(({ times }) => [
    ...times.subarray(1).map((time, i) => time - times[i]),
  ]);
  const longest = runs.reduce((most, { times }) => Math.max(most, times.length), 0);
  const paces = measured.map((_, k) => paceOf(runs.map(({ values }) => values[k])).rows);
  const least = Math.min(...paces);
  // Rows that look like noise alone are too far apart to show the pace.
  const rows = Number.isFinite(least) ? clamp(least, [1, 10 * longest]) : 1;
  const lag = median(lags) || 1;
  return {
    ...{ runs, lag, pace: { rows, time: rows * lag } },
    columns: measured.map(({ name, isLog }, k) => columnFrom(runs, k, name, isLog)),
    span: runs.reduce((most, { times }) => Math.max(most, times.at(-1)! - times[0]), lag),
  };
}

/** The same data, with each column weighted by its own spread, or with `isEqual` all alike. */
export function bySpread(data: Observations, isEqual = false): Observations {
  const spreads = data.columns.map(({ targetSpread }) => targetSpread);
  const runs = data.runs.map((run) => ({
    ...run,
    weights: spreads.map((spread) =>
      new Float64Array(run.times.length).fill(1 / (isEqual ? rootMeanSquare(spreads) : spread)),
    ),
  }));
  return { ...data, runs };
}

export function observe(
  table: Table,
  { measured, inputs }: Selection,
  isEqual = false,
): Observations {
  const runs = table.runs.map(({ times, columns }): ObservedRun => {
    const named = ({ column }: { column: string }): Float64Array =>
      columns[table.names.indexOf(column)];
    const values = measured.map(named);
    return {
      ...{ times, values },
      // An input that was read as a state may have holes.
      inputs: inputs
        .map(named)
        .map((values) => (values.some(Number.isNaN) ? smooth({ times, values }).values : values)),
      targets: values.map((column, k) => (measured[k].isLog ? column.map(log) : column)),
      weights: [],
    };
  });
  const data = described(
    runs,
    measured.map(({ column, isLog }) => ({ name: column, isLog })),
  );
  return bySpread(data, isEqual);
}

export function valueCount({ columns }: Observations): number {
  return sum(columns.map(({ count }) => count));
}

const courses = [new WeakMap<ObservedRun, Smoothed[]>(), new WeakMap<ObservedRun, Smoothed[]>()];

/** A smooth course through each column of a run. A map's has no smoothness, and only its holes are filled. */
export function smoothed(run: ObservedRun, { mapStep }: { mapStep?: number } = {}): Smoothed[] {
  const known = courses[mapStep ? 1 : 0];
  if (!known.has(run))
    known.set(
      run,
      run.values.map((values) => smooth({ times: run.times, values }, Boolean(mapStep))),
    );
  return known.get(run)!;
}

/** A search gains nothing from more rows a pace, or more runs, than these. */
const [ROWS_A_PACE, MOST_RUNS] = [5, 120];

/** About `most` rows at most, for a search to work on: thinned while that loses no detail, and then cut short. */
export function excerpt(data: Observations, most: number): Observations {
  const rows = sum(data.runs.map(({ times }) => times.length));
  if (rows <= most && data.runs.length <= MOST_RUNS) return data;
  const hasHoles = data.columns.some(({ count }) => count < rows / 2);
  const stride = hasHoles
    ? 1
    : clamp(Math.floor(data.pace.rows / ROWS_A_PACE), [1, Math.ceil(rows / most)]);
  const enough = Math.max(4, Math.ceil((most * stride * data.runs.length) / rows));
  const kept = thinned(Int32Array.from(data.runs.keys()), Math.min(enough, MOST_RUNS));
  const length = Math.max(3, Math.ceil(most / kept.length));
  const cut = (values: Float64Array): Float64Array => {
    const step = values.length < 10 * stride ? 1 : stride;
    return values.subarray(0, length * step).filter((_, row) => row % step === 0);
  };
  const runs = Array.from(kept, (i): ObservedRun => {
    const { times, inputs, values, targets, weights } = data.runs[i];
    const [a, b, c, d] = [inputs, values, targets, weights].map((columns) => columns.map(cut));
    return { times: cut(times), inputs: a, values: b, targets: c, weights: d };
  });
  const part = described(runs, data.columns);
  return part.columns.every(({ count }) => count > 0) ? part : data;
}
