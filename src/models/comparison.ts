import { type Dataset, thinned } from '../data/dataset';
import { curvesOf, type FittedRun } from '../identification/curves';
import { type FittedField, fittedField } from '../identification/fields/comparison';
import { snapshotsOf } from '../identification/fields/snapshots';
import { knownValues } from '../identification/observations';
import { tableOf } from '../identification/table';
import { problemOf } from '../kinds';
import type { TrainedModel } from '../kinds/run-settings';
import { rootMeanSquare } from '../numerics/statistics';

/** Equations beside their data, in few enough points to draw. A series has `runs`, and a PDE a `field`. */
export interface Comparison {
  runs: FittedRun[];
  /** How many runs there are in all. */
  runCount: number;
  field?: FittedField;
  /** The error over all of a series. NaN where the solution blows up. */
  rmse: number;
}

const [MOST_RUNS, MOST_POINTS] = [8, 2400];

function sketched(
  { times, measured, fitted, residuals, line }: FittedRun,
  most: number,
): FittedRun {
  const rows = thinned(Int32Array.from(times.keys()), most);
  const some = (values: Float64Array): Float64Array =>
    Float64Array.from(rows, (row) => values[row]);
  const points = [...thinned(Int32Array.from(line.times.keys()), 2 * most)];
  const along = (values: number[]): number[] => points.map((point) => values[point]);
  return {
    ...{ times: some(times), measured: measured.map(some), fitted: fitted.map(some) },
    residuals: residuals.map(some),
    line: { times: along(line.times), values: line.values.map(along) },
  };
}

/** Prepares to compare a model's equations with its data. The returned function takes other values for some constants. */
export function comparer(
  { experiment, stages }: TrainedModel,
  dataset: Dataset,
): (moved: Record<string, number>) => Comparison {
  const found = stages[0].identification!;
  if (!found.solution) {
    const snapshots = snapshotsOf(dataset);
    return (moved) => ({
      runs: [],
      runCount: 0,
      rmse: NaN,
      field: fittedField(found, snapshots, moved),
    });
  }
  const curves = curvesOf(found, tableOf(dataset, problemOf(experiment, { dataset }).space));
  return (moved) => {
    const runs = curves(moved);
    const errors = runs.flatMap(({ measured, fitted }) =>
      measured.map((values, c) =>
        values.map(
          (value, row) => value - (Number.isNaN(fitted[c][row]) ? Infinity : fitted[c][row]),
        ),
      ),
    );
    const rmse = rootMeanSquare(knownValues(errors));
    const most = Math.ceil(MOST_POINTS / Math.min(runs.length, MOST_RUNS));
    return {
      runs: runs.slice(0, MOST_RUNS).map((run) => sketched(run, most)),
      runCount: runs.length,
      rmse: rmse < Infinity ? rmse : NaN,
    };
  };
}
