import { extent, median, quantile, type Range } from '../numerics/statistics';
import type { Context } from './context';
import type { Axis } from './measured-fields';
import type { MeasuredRecord } from './record';
import { channelRanges, type Columns } from './space';

/** Trajectories laid end to end, in physical units. */
export interface Runs {
  dimension: number;
  /** One row for each snapshot. Fields, which are large, are kept in single precision. */
  states: Float64Array | Float32Array;
  /** The time from each row to the next; 0 marks the last row of a run. */
  lags: Float64Array;
  /** The time and the parameters of each row, where the space has a clock or parameters. */
  context?: Context;
}

export interface TrainingSet extends Runs {
  /** A burst is this row and the two after it. */
  firstRows: Int32Array;
  lagRange: Range;
  typicalLag: number;
  logarithmic: boolean;
}

export interface TestSet extends Runs {
  /** A prediction starts from each of these rows, and ends after `steps` or with its run. */
  firstRows: Int32Array;
  steps: number;
  /** Measured states may pass through 0, so errors are relative to all of them together. */
  pooled: boolean;
  /** For each row, the least denominator of a relative error; 0 if missing. */
  floors?: Float64Array;
  /** For models with memory: the same stretches with their history, which predictions then start from. */
  withHistory?: Pick<MeasuredRecord, 'heldOut' | 'columns'>;
}

export interface Dataset {
  dimension: number;
  names: string[];
  /** One set for each of the problem's lag regimes. */
  training: TrainingSet[];
  test: TestSet;
  /** Only measured states have one. */
  record?: MeasuredRecord;
  /** Only measured fields have them. */
  axes?: Axis[];
  /** For measured fields: the file's name for time, and the times of each held-out stretch, or else the last. */
  snapshots?: { timeName: string; times: Float64Array[] };
}

/** The lags and the states that a training set covers. */
export interface Seen {
  lags: Range;
  typicalLag: number;
  /** One range for each channel. */
  states: Range[];
  /** For a network that learned a series with no inputs: the states near which the series came to rest. */
  rests?: number[][];
  /** Only a model with memory has them. */
  columns?: Columns;
  /** Only a model of measured fields has them. */
  axes?: Axis[];
}

/** The ranges are cached, since fields are large and every change of settings asks again. */
const knownRanges = new WeakMap<Runs['states'], Range[]>();

export function seenIn(set: TrainingSet, channels: number): Seen {
  const { states, dimension, lagRange, typicalLag } = set;
  if (!knownRanges.has(states)) knownRanges.set(states, channelRanges(states, channels, dimension));
  return { lags: lagRange, typicalLag, states: knownRanges.get(states)! };
}

export function rowOf({ states, dimension }: Runs, row: number): Float64Array | Float32Array {
  return states.subarray(row * dimension, (row + 1) * dimension);
}

/** The time and the parameters of a row, where the runs have them. */
export function contextAt(
  { context }: Runs,
  row: number,
): { time?: number; parameters?: Float64Array } {
  if (!context) return {};
  const width = context.parameters.length / context.times.length;
  return {
    time: context.times[row],
    parameters: context.parameters.subarray(row * width, (row + 1) * width),
  };
}

/** The lags of up to `steps` steps from a row, as far as its run goes. */
export function lagsFrom({ lags }: Runs, row: number, steps: number): Float64Array {
  const ahead = lags.subarray(row, row + steps);
  return ahead.includes(0) ? ahead.subarray(0, ahead.indexOf(0)) : ahead;
}

/** The rows that have at least `steps` more in their run. */
export function rowsWithSteps({ lags }: Runs, steps: number): Int32Array {
  const rows: number[] = [];
  for (let row = lags.length - 1, left = 0; row >= 0; row--) {
    left = lags[row] === 0 ? 0 : left + 1;
    if (left >= steps) rows.push(row);
  }
  return Int32Array.from(rows).reverse();
}

/**
 * The runs with the rows at which their bursts begin. Where they are only pairs, each makes a burst
 * whose second step takes no time and changes nothing, as is true of every flow.
 */
function withBursts(runs: Runs): Runs & Pick<TrainingSet, 'firstRows'> {
  const firstRows = rowsWithSteps(runs, 2);
  if (firstRows.length > 0) return { ...runs, firstRows };
  const { dimension } = runs;
  const pairs = rowsWithSteps(runs, 1);
  const states = new (runs.states instanceof Float32Array ? Float32Array : Float64Array)(
    3 * pairs.length * dimension,
  );
  const lags = new Float64Array(3 * pairs.length);
  pairs.forEach((row, i) => {
    [row, row + 1, row + 1].forEach((from, k) =>
      states.set(rowOf(runs, from), (3 * i + k) * dimension),
    );
    lags[3 * i] = runs.lags[row];
  });
  return { dimension, states, lags, firstRows: pairs.map((_, i) => 3 * i) };
}

/** Measured runs, with the lags that they happen to have. */
export function trainingSetOf(runs: Runs): TrainingSet {
  const lags = runs.lags.filter((lag) => lag > 0);
  return {
    ...withBursts(runs),
    lagRange: extent(lags),
    typicalLag: median(lags),
    logarithmic: false,
  };
}

export function concatenate(pieces: Runs[]): Runs {
  const { dimension } = pieces[0];
  const rows = pieces.reduce((total, piece) => total + piece.lags.length, 0);
  const Numbers = pieces[0].states instanceof Float32Array ? Float32Array : Float64Array;
  const runs = { dimension, states: new Numbers(rows * dimension), lags: new Float64Array(rows) };
  let row = 0;
  for (const piece of pieces) {
    runs.states.set(piece.states, row * dimension);
    runs.lags.set(piece.lags, row);
    row += piece.lags.length;
  }
  if (!pieces[0].context) return runs;
  const joined = (key: keyof Context): Float64Array =>
    Float64Array.from(pieces.flatMap(({ context }) => [...context![key]]));
  return { ...runs, context: { times: joined('times'), parameters: joined('parameters') } };
}

/** Measured stretches as runs. A lone one is not copied, since fields are large. */
export function runsOf(
  stretches: { times: Float64Array; states: Runs['states'] }[],
  dimension: number,
): Runs {
  const pieces = stretches.map(({ times, states }) => {
    const lags = times.map((time, row) => (row + 1 < times.length ? times[row + 1] - time : 0));
    return { dimension, states, lags };
  });
  const none = { dimension, states: new Float64Array(0), lags: new Float64Array(0) };
  return pieces.length > 1 ? concatenate(pieces) : (pieces[0] ?? none);
}

/** `count` of the rows, evenly spaced. */
export function thinned(rows: Int32Array, count: number): Int32Array {
  if (rows.length <= count) return rows;
  return Int32Array.from({ length: count }, (_, i) => rows[Math.floor((i * rows.length) / count)]);
}

/** Whether most of the lags, and not just a few odd ones, are spread over more than two decades. */
export function spansDecades(runs: Runs): boolean {
  const lags = runs.lags.filter((lag) => lag > 0);
  return quantile(lags, 0.9) > 100 * quantile(lags, 0.1);
}
