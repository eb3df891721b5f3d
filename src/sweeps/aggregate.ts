import type { Experiment } from '../experiment/experiment';
import type { Summary } from '../experiment/result';
import { CONSTANT_PREFIX, keyNamedIn, withoutPrefix } from '../experiment/settings/names';
import type { MethodName } from '../methods';
import { formatValue, type Value } from '../numerics/domain';
import type { Plan, PlannedRun } from './plan';
import { type Spread, spreadOf } from './spread';
import type { Sweep } from './sweep';

/** One loss at one combination of values, over the seeds that have finished. */
export interface Point {
  loss: MethodName;
  /** One for each axis. Null where the axis does not touch the loss: a reference line. */
  values: (Value | null)[];
  /** The finished runs, in the order of the spreads' values. */
  finished: { run: PlannedRun; summary: Summary }[];
  diverged: number;
  missing: number;
  /** On how many seeds it had the least Ē of the methods. A reference line, or a lone method, has none. */
  wins?: number;
  /** Both spreads hold NaN until a run has finished. */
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

/** Whether a run's Ē is below that of every other method on its seed. A tie is no win. */
export function hasLeastError({ seed, loss, meanError }: Summary, summaries: Summary[]): boolean {
  const others = summaries.filter((other) => other.seed === seed && other.loss !== loss);
  return meanError !== null && others.every((other) => meanError < (other.meanError ?? Infinity));
}

/** The points come loss by loss, in the order of the cells. `results` go by run id, and may be incomplete. */
export function aggregate({ sweep, cells }: Plan, results: ReadonlyMap<string, Summary>): Point[] {
  return sweep.base.loss.flatMap((loss) => {
    const isOwn = (run: PlannedRun): boolean => run.loss === loss;
    const distinct = new Map(cells.map(({ runs }) => [runs.find(isOwn)!.id, runs]));
    return [...distinct.values()].map((runs) => {
      const point = pointOf(runs.filter(isOwn), results);
      if (sweep.base.loss.length < 2 || distinct.size < cells.length) return point;
      const rivals = runs.flatMap(({ id }) => results.get(id) ?? []);
      const won = point.finished.filter(({ summary }) => hasLeastError(summary, rivals));
      return { ...point, wins: won.length };
    });
  });
}

/** A constant goes by its bare name wherever that means it. */
function plainNameIn(base: Experiment, name: string): string {
  return keyNamedIn(base, withoutPrefix(name)) ? name : withoutPrefix(name);
}

/** A line of `sweep --json`. A constant with a figure's name, such as sigma, takes its prefix. */
export function withVaried(
  { axes, base }: Sweep,
  { values }: PlannedRun,
  summary: Summary,
): Summary & Record<string, unknown> {
  const varied = axes.flatMap(({ name }, i) => {
    const plain = plainNameIn(base, name);
    if (!Object.hasOwn(summary, plain)) return [[plain, values[i]]];
    return keyNamedIn(base, plain) ? [] : [[CONSTANT_PREFIX + plain, values[i]]];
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
