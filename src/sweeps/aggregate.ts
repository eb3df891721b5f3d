import type { LossName } from '../experiment/experiment';
import { CONSTANT_PREFIX } from '../experiment/resolve';
import { formatValue, type Value } from '../experiment/setting';
import { keyNamed } from '../experiment/settings';
import type { Summary } from '../runs/result';
import type { Plan, PlannedRun } from './plan';
import { type Spread, spreadOf } from './spread';
import type { Sweep } from './sweep';

/** One loss at one combination of values, over the seeds that have finished. */
export interface Point {
  loss: LossName;
  /** One for each axis. Null where the axis does not touch the loss: a reference line. */
  values: (Value | null)[];
  /** In the order of the spreads' values. */
  finished: { run: PlannedRun; summary: Summary }[];
  diverged: number;
  missing: number;
  /** Of NaN until a run has finished. */
  meanError: Spread;
  sigma: Spread;
}

function pointOf(runs: PlannedRun[], results: ReadonlyMap<string, Summary>): Point {
  const finished = runs.flatMap((run) => {
    const summary = results.get(run.id);
    return summary ? { run, summary } : [];
  });
  return {
    loss: runs[0].loss,
    values: runs[0].values,
    finished,
    diverged: finished.filter(({ summary }) => summary.status === 'diverged').length,
    missing: runs.length - finished.length,
    meanError: spreadOf(finished.map(({ summary }) => summary.meanError)),
    sigma: spreadOf(finished.map(({ summary }) => summary.sigma)),
  };
}

/** Loss by loss, in the order of the cells. `results` go by run id, and may be incomplete. */
export function aggregate({ sweep, cells }: Plan, results: ReadonlyMap<string, Summary>): Point[] {
  return sweep.base.loss.flatMap((loss) => {
    const groups = cells.map(({ runs }) => runs.filter((run) => run.loss === loss));
    const distinct = new Map(groups.map((runs) => [runs[0].id, runs]));
    return [...distinct.values()].map((runs) => pointOf(runs, results));
  });
}

/** A line of `sweep --json`. A constant with a figure's name, such as sigma, takes its prefix. */
export function withVaried(
  { axes }: Sweep,
  { values }: PlannedRun,
  summary: Summary,
): Summary & Record<string, unknown> {
  const varied = axes.flatMap(({ name }, i) => {
    if (!Object.hasOwn(summary, name)) return [[name, values[i]]];
    return keyNamed(name) ? [] : [[CONSTANT_PREFIX + name, values[i]]];
  });
  return { ...summary, ...Object.fromEntries(varied) };
}

/** Names a run in a message: "gdsg, lambda 2, seed 3". */
export function describeRun({ axes }: Sweep, { values, experiment, loss }: PlannedRun): string {
  const varied = values.flatMap((value, i) =>
    value === null ? [] : `${axes[i].name} ${formatValue(value)}`,
  );
  return [loss, ...varied, `seed ${experiment.seed}`].join(', ');
}
