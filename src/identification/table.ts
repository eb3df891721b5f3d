import { difference } from '../data/angles';
import { type Dataset, type Runs, thinned } from '../data/dataset';
import type { Segment } from '../data/measurements';
import { columnOf, widthOf } from '../data/rows';
import type { Space } from '../data/space';

/** One trajectory, with a column of values for each of the table's names. NaN marks a hole. */
export interface TableRun {
  times: Float64Array;
  columns: Float64Array[];
}

/** The training rows of any data without a grid, before equations say which column is what. */
export interface Table {
  /** The states, and then the inputs and parameters. */
  names: string[];
  /** How many of the names were read as states. */
  states: number;
  runs: TableRun[];
}

/** More bursts than this add little to a few constants, and each has a start to fit. */
const MOST_RUNS = 1000;

/** The names of what acts on a space's states, in the order that `StepInputs` has them. */
export function inputNames({ columns, parameters = [] }: Space): string[] {
  return (columns?.inputs ?? parameters).map(({ name }) => name);
}

export function joined(parts: Float64Array[]): Float64Array {
  const all = new Float64Array(parts.reduce((total, { length }) => total + length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

/** Joins segments into one run, across their gaps, and unwraps its angles. */
export function runOf(
  segments: Segment[],
  angles: NonNullable<Space['columns']>['angles'] = [],
): TableRun {
  const times = joined(segments.map((segment) => segment.times));
  const split = (values: Float64Array): Float64Array[] => {
    const width = values.length / times.length;
    return Array.from({ length: width }, (_, k) => columnOf(values, width, k));
  };
  const columns = [
    ...split(joined(segments.map(({ states }) => states))),
    ...split(joined(segments.flatMap(({ inputs }) => inputs ?? []))),
  ];
  for (const angle of angles) {
    let last = NaN;
    columns[angle.column].forEach((value, row, values) => {
      if (Number.isNaN(value)) return;
      values[row] = last = Number.isNaN(last) ? value : last + difference(value, last, angle);
    });
  }
  return { times, columns };
}

function burstsOf({ dimension, states, lags, context }: Runs): Segment[] {
  const ends = [...lags.keys()].filter((row) => lags[row] === 0);
  const width = context ? context.parameters.length / lags.length : 0;
  return ends.map((last, trajectory) => {
    const first = (ends[trajectory - 1] ?? -1) + 1;
    const times = new Float64Array(last + 1 - first).fill(context?.times[first] ?? 0);
    for (let i = 1; i < times.length; i++) times[i] = times[i - 1] + lags[first + i - 1];
    return {
      ...{ trajectory, times },
      states: Float64Array.from(states.subarray(first * dimension, (last + 1) * dimension)),
      inputs: context?.parameters.subarray(first * width, (last + 1) * width),
    };
  });
}

export function tableOf({ record, training, names }: Dataset, space: Space): Table {
  const segments = record?.training ?? training.flatMap(burstsOf);
  const groups: Segment[][] = [];
  for (const segment of segments) {
    const last = groups.at(-1)?.at(-1);
    const goesOn =
      record && last?.trajectory === segment.trajectory && last.times.at(-1)! < segment.times[0];
    if (goesOn) groups.at(-1)!.push(segment);
    else groups.push([segment]);
  }
  const kept = record ? groups.keys() : thinned(Int32Array.from(groups.keys()), MOST_RUNS);
  return {
    names: [...names, ...(record?.columns.inputs.map(({ name }) => name) ?? inputNames(space))],
    states: widthOf(segments[0]),
    runs: Array.from(kept, (i) => runOf(groups[i], record?.columns.angles)),
  };
}
