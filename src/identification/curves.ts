import type { Identification } from './identification';
import { modelOf } from './fit/open-equations';
import { observe } from './observations';
import { residualsOf } from './report/residuals';
import { Flow } from './shooting/flow';
import { cutInto } from './shooting/pieces';
import { controlOf } from './shooting/shooting';
import type { Table } from './table';
import { resample } from '../data/rows';

/** One run beside the equations. The lists have an entry for each measured column. */
export interface FittedRun {
  times: Float64Array;
  measured: Float64Array[];
  fitted: Float64Array[];
  /** Measured less fitted, or for a log column the logarithm of their ratio. NaN at a hole. */
  residuals: Float64Array[];
  /** The solution on a finer grid, for drawing. NaN separates its pieces. */
  line: { times: number[]; values: number[][] };
}

/** The points of a line, over all runs. */
const LINE_POINTS = 800;

/**
 * Prepares to compare equations with the table that they were fitted to. The function that it
 * returns takes other values for some constants and starts, and is quick enough for a slider.
 */
export function curvesOf(
  found: Identification,
  table: Table,
): (moved?: Record<string, number>) => FittedRun[] {
  const solution = found.solution!;
  const free = found.constants.filter(({ start }) => start === undefined);
  const model = modelOf(
    found.equations,
    free.map(({ name }) => name),
    found,
    solution,
  );
  const data = observe(table, found);
  const pieces = cutInto(solution.pieceRows ?? Infinity, data, model);
  const plan = {
    model,
    data,
    pieces,
    scales: solution.scales,
    tolerance: 1e-8,
    meter: { work: 0 },
  };
  const flow = new Flow(model, controlOf(plan));
  const n = model.states.length;
  const legs = pieces.map(({ run, from, to, firstRow, endRow }) => {
    const knots = [...new Set([from, ...run.times.subarray(firstRow, endRow), to])];
    const parts = model.mapStep ? 1 : Math.ceil(LINE_POINTS / pieces.length / knots.length);
    const times = Float64Array.from(
      knots.flatMap((time, k) =>
        k === 0
          ? time
          : Array.from(
              { length: parts },
              (_, i) => time - ((time - knots[k - 1]) * (parts - 1 - i)) / parts,
            ),
      ),
    );
    return {
      from,
      to,
      firstRow: 0,
      endRow: times.length,
      run: { times, inputs: run.inputs.map((values) => resample(run.times, values, times)) },
    };
  });

  return (moved = {}) => {
    const x = Float64Array.from([
      ...solution.starts,
      ...free.map(({ name, value }) => moved[name] ?? value),
    ]);
    for (const { name, start } of found.constants)
      if (start !== undefined && name in moved) x[start] = moved[name];
    const { fitted } = residualsOf(plan, x);
    const runs = data.runs.map(({ times, values }, r): FittedRun => ({
      ...{
        times,
        measured: values,
        fitted: fitted[r],
        line: { times: [], values: values.map(() => []) },
      },
      residuals: values.map((column, c) =>
        column.map((value, row) =>
          data.columns[c].isLog ? Math.log(value / fitted[r][c][row]) : value - fitted[r][c][row],
        ),
      ),
    }));
    flow.setConstants(x.subarray(solution.starts.length));
    legs.forEach((leg, k) => {
      const { line } = runs[data.runs.indexOf(pieces[k].run)];
      const add = (time: number, valueOf: (c: number) => number): void => {
        line.times.push(time);
        line.values.forEach((values, c) => values.push(valueOf(c)));
      };
      flow.state.set(x.subarray(k * n, (k + 1) * n));
      if (pieces[k].isFirst) flow.takeGivenStarts(leg);
      else add(leg.from, () => NaN);
      flow.follow(leg, (row, outputs) => add(leg.run.times[row], (c) => outputs[c][0]));
    });
    return runs;
  };
}
