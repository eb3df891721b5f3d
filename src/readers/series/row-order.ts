import { changeOf, message } from '../../numerics/message';
import { extent, median, sum } from '../../numerics/statistics';
import type { ReadOptions } from '../options';
import { groupBy } from '../tables/cells';
import type { Column } from '../tables/table';
import type { Recording } from './recording';
import { rowsInRange } from './row-range';

/** The order in which a table's rows are read. */
export interface Order {
  rows: number[];
  /** For each row of the table. */
  times: Float64Array;
  /** The rows that follow, in this order, a line that could not be read. */
  breaks: Set<number>;
  taken: ReadOptions;
}

/** Trajectories of three rows, end to end, step back at a third of their rows. Shuffled ones at half. */
const SHUFFLED_FALLS = 0.36;

/** Takes the rows from the top, from the bottom where the newest comes first, or sorted by time. */
export function orderRows(recording: Recording, times: Float64Array): Order {
  const { table, roles, labels, warnings } = recording;
  const { rowOrder } = recording.options;
  const rows = rowsInRange(recording.options.rows, times.length);
  const asFiled = { rows, times, breaks: table.breaks, taken: { rowOrder: 'file' } };
  if (rowOrder !== 'time') {
    if (table.isOrdered) return asFiled;
    if (runsBackwards(times, labels)) {
      warnings.add('The newest row comes first, so the rows are read from the bottom.');
      const breaks = new Set(Array.from(table.breaks, (row) => row - 1));
      return { ...asFiled, rows: rows.reverse(), breaks };
    }
    if (rowOrder || !isShuffled(runsOf(rows, times, labels), times, roles.states)) return asFiled;
    warnings.add(
      message`The rows are not in the order of time, so they are sorted. If they are several trajectories, ${changeOf('trajectory')}; to take them as they stand, ${changeOf('rowOrder', 'file')}.`,
    );
  }
  const lost = rows.filter((row) => Number.isNaN(times[row] + (labels?.[row] ?? 0)));
  const runs = runsOf(rows, times, labels);
  // Numbered trajectories go by their numbers, so that the same ones are held out in any order.
  if (labels) runs.sort(([a], [b]) => labels[a] - labels[b]);
  const sorted = runs.flatMap((run) => byTime(run, times));
  return { rows: [...lost, ...sorted], times, breaks: new Set(), taken: { rowOrder: 'time' } };
}

/** The rows of each label, without those that lack a label or a time. */
export function runsOf(rows: number[], times: Float64Array, labels?: Float64Array): number[][] {
  const labelOf = (row: number) => labels?.[row] ?? 0;
  const placed = rows.filter((row) => !Number.isNaN(labelOf(row)) && !Number.isNaN(times[row]));
  return groupBy(placed, labelOf);
}

/** The change in the values from each row to the next of its run. */
export function stepsIn(runs: number[][], values: Float64Array): Float64Array {
  const steps = new Float64Array(sum(runs.map(({ length }) => length - 1)));
  let next = 0;
  for (const rows of runs) {
    for (let i = 1; i < rows.length; i++) steps[next++] = values[rows[i]] - values[rows[i - 1]];
  }
  return steps;
}

function byTime(rows: number[], times: Float64Array): number[] {
  return rows.toSorted((a, b) => times[a] - times[b]);
}

function isShuffled(runs: number[][], times: Float64Array, states: Column[]): boolean {
  const steps = stepsIn(runs, times);
  const falls = steps.filter((step) => step < 0).length;
  if (falls < 2) return false;
  const sorted = runs.map((run) => byTime(run, times));
  const lags = stepsIn(sorted, times);
  const [[least, most], usual] = [extent(lags), median(lags)];
  // However few are out of place, times that fill one even clock belong to one trajectory.
  if (least > usual / 2 && most < 1.5 * usual) return true;
  if (falls < SHUFFLED_FALLS * steps.length || falls > 0.7 * steps.length) return false;
  const travel = (order: number[][], { values }: Column) =>
    sum(stepsIn(order, values).map((step) => Math.abs(step) || 0));
  return least > 0 || states.every((state) => travel(sorted, state) <= 0.7 * travel(runs, state));
}

function runsBackwards(times: Float64Array, labels?: Float64Array): boolean {
  let falls = 0;
  for (let row = 1; row < times.length; row++) {
    if (labels && labels[row] !== labels[row - 1]) continue;
    if (times[row] > times[row - 1]) return false;
    if (times[row] < times[row - 1]) falls++;
  }
  return falls > times.length / 2;
}
