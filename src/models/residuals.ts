import type { Dataset } from '../data/dataset';
import { curvesOf, type FittedRun } from '../identification/curves';
import { tableOf } from '../identification/table';
import { problemOf } from '../kinds';
import type { TrainedModel } from '../kinds/run-settings';

type ByColumn = Record<string, (number | null)[]>;

/** Fitted rows, with the runs end to end. The records have a list for each column, and null marks a hole. */
export interface ResidualTable {
  run: number[];
  time: number[];
  measured: ByColumn;
  fitted: ByColumn;
  /** Measured less fitted, or for a log column the logarithm of their ratio. */
  residual: ByColumn;
}

/** Undefined unless the model is equations that were fitted to a series. */
export function residualTable(
  { experiment, stages }: TrainedModel,
  dataset: Dataset,
): ResidualTable | undefined {
  const found = stages[0].identification;
  if (!found?.solution) return undefined;
  const runs = curvesOf(found, tableOf(dataset, problemOf(experiment, { dataset }).space))();
  const byColumn = (part: (run: FittedRun) => Float64Array[]): ByColumn =>
    Object.fromEntries(
      found.measured.map(({ column }, c) => [
        column,
        runs.flatMap((run) =>
          Array.from(part(run)[c], (value) => (Number.isFinite(value) ? value : null)),
        ),
      ]),
    );
  return {
    run: runs.flatMap(({ times }, r) => Array.from(times, () => r + 1)),
    time: runs.flatMap(({ times }) => [...times]),
    measured: byColumn((run) => run.measured),
    fitted: byColumn((run) => run.fitted),
    residual: byColumn((run) => run.residuals),
  };
}
