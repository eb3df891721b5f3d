import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { affects, asAsked, ownerOf, runKey } from '../experiment/compare';
import type { Experiment } from '../experiment/experiment';
import { SETTINGS } from '../experiment/settings/table';
import { FEATURED_METHOD, METHOD_TITLES, type MethodName } from '../methods';
import { parseValue, type Value } from '../numerics/domain';
import { InputError, quote } from '../numerics/input-error';
import { sum } from '../numerics/statistics';
import {
  type Axis,
  experimentAt,
  formatAxis,
  MOST_RUNS,
  parseAxis,
  SEED_COUNTS,
  type Sweep,
  sweepLink,
} from './sweep';

export interface PlannedRun {
  id: string;
  /** The experiment has this loss alone, and this run's seed. */
  experiment: Experiment;
  loss: MethodName;
  /** One for each axis; null where the axis does not touch this loss. */
  values: (Value | null)[];
}

/** One combination of values. Cells share the runs that their differences do not touch. */
interface Cell {
  values: Value[];
  experiment: Experiment;
  runs: PlannedRun[];
}

export interface Plan {
  id: string;
  sweep: Sweep;
  /** The last axis changes fastest. */
  cells: Cell[];
  /** Each run once, seed by seed, so that the whole picture appears early. */
  runs: PlannedRun[];
}

/** One of `count` shares of a sweep, counted from 1. */
export interface Shard {
  index: number;
  count: number;
}

export function digest(text: string): string {
  return bytesToHex(sha256(utf8ToBytes(text))).slice(0, 16);
}

/** A run has the same id in any sweep and on any engine. */
export function runId(experiment: Experiment, loss: MethodName): string {
  return digest(runKey(asAsked(experiment), loss));
}

export function sweepId(sweep: Sweep): string {
  return digest(sweepLink({ ...sweep, base: asAsked(sweep.base) }));
}

/** Counts without planning, which is quick enough to show as the user types. */
export function countRuns({ base, axes, seeds }: Sweep): number {
  const runsOf = (loss: MethodName): number =>
    axes.reduce(
      (runs, { name, values }) => runs * (affects(name, loss) ? values.length : 1),
      seeds,
    );
  return sum(base.loss.map(runsOf));
}

function checkAxes({ base, axes }: Sweep): void {
  for (const [i, { name }] of axes.entries()) {
    if (axes.findIndex((axis) => axis.name === name) < i) {
      throw new InputError(`${name} is varied twice. Give all its values in one list.`);
    }
    if (!base.loss.some((loss) => affects(name, loss))) {
      throw new InputError(
        `${name} touches ${METHOD_TITLES[ownerOf(name) ?? FEATURED_METHOD]} alone. Add that loss, or vary something else.`,
      );
    }
  }
}

function combinations(axes: Axis[]): Value[][] {
  return axes.reduce<Value[][]>(
    (heads, { values }) => heads.flatMap((head) => values.map((value) => [...head, value])),
    [[]],
  );
}

/** Checks every combination: a fault in any is an InputError, before anything starts. */
export function planSweep(given: Sweep): Plan {
  const sweep = {
    ...given,
    axes: given.axes.map((axis) => parseAxis(formatAxis(axis), given.base)),
  };
  parseValue('seeds', SEED_COUNTS, `${sweep.seeds}`);
  checkAxes(sweep);
  if (countRuns(sweep) > MOST_RUNS) {
    const [asked, limit] = [countRuns(sweep), MOST_RUNS].map((runs) =>
      runs.toLocaleString('en-GB'),
    );
    throw new InputError(
      `This sweep has ${asked} runs, and the limit is ${limit}. Choose fewer values or seeds.`,
    );
  }
  const cells = combinations(sweep.axes).map((values): Cell => ({
    values,
    experiment: experimentAt(sweep, values),
    runs: [],
  }));
  const runs = new Map<string, PlannedRun>();
  for (let offset = 0; offset < sweep.seeds; offset++) {
    for (const cell of cells) {
      const text = `${cell.experiment.seed + offset}`;
      const seed = parseValue('seed', SETTINGS.seed.domain, text) as number;
      for (const loss of sweep.base.loss) {
        const experiment = { ...cell.experiment, seed, loss: [loss] };
        const id = runId(experiment, loss);
        const values = sweep.axes.map(({ name }, i) =>
          affects(name, loss) ? cell.values[i] : null,
        );
        if (!runs.has(id)) runs.set(id, { id, experiment, loss, values });
        cell.runs.push(runs.get(id)!);
      }
    }
  }
  return { id: sweepId(sweep), sweep, cells, runs: [...runs.values()] };
}

export function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text.trim()) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`--shard must be I/N with I from 1 to N, such as 2/8, not ${quote(text)}.`);
}

/** Deals the runs out loss by loss, so that every shard gets its share of the slow ones. */
export function shardOf({ sweep, runs }: Plan, { index, count }: Shard): PlannedRun[] {
  const byLoss = sweep.base.loss.flatMap((loss) => runs.filter((run) => run.loss === loss));
  const dealt = new Set(byLoss.filter((_, i) => i % count === index - 1));
  return runs.filter((run) => dealt.has(run));
}
