import { type Result, summarise } from '../../experiment/result';
import { isOnGrid } from '../../kinds';
import { Batch } from '../../jobs/batch';
import { Pool } from '../../jobs/pool';
import { mean, sum } from '../../numerics/statistics';
import type { Plan, PlannedRun } from '../../sweeps/plan';
import { connectSweep } from '../../workers/connect';
import { explain } from '../kit/wording';
import { database } from '../state/storage';
import { missingRuns, useSweep } from './sweep-state';

const { getState, setState } = useSweep;

/** Each worker holds its own data, and a field's is large. */
const MOST_WORKERS = { states: 16, fields: 4 };
const MOST_WEIGHTS_KEPT = 2e7;

/** One for each core, but a large machine keeps one for the page. */
export function workersFor({ sweep }: Plan, runs: number): number {
  const cores = navigator.hardwareConcurrency;
  const most = MOST_WORKERS[isOnGrid(sweep.base) ? 'fields' : 'states'];
  return Math.max(1, Math.min(runs, most, cores > 4 ? cores - 1 : cores));
}

function forgetProgress(ended: string): void {
  setState(({ underWay }) => ({ underWay: new Map([...underWay].filter(([id]) => id !== ended)) }));
}

/** Works through the runs that the store's plan lacks, and keeps the store told. */
export class SweepRunner {
  /** The finished runs' models by run id, up to `MOST_WEIGHTS_KEPT` weights in all. */
  readonly models = new Map<string, Result>();
  private batch?: Batch<PlannedRun>;
  private weightsKept = 0;
  private readonly durations: number[] = [];

  constructor(private readonly plan: Plan) {}

  /** Starts the runs, also after a failure, and resolves at their end. Resuming resolves at once. */
  async work(): Promise<void> {
    if (this.batch) return this.batch.resume();
    const jobs = missingRuns(getState());
    const batch = (this.batch = new Batch(
      new Pool(connectSweep, workersFor(this.plan, jobs.length)),
      {
        jobs,
        measurements: getState().measurements,
        onProgress: ({ id }, fraction) =>
          setState(({ underWay }) => ({ underWay: new Map(underWay).set(id, fraction) })),
        onResult: (run, result, { seconds }) => this.finish(run, result, seconds),
        onRefusal({ id }, error) {
          setState(({ refusals }) => ({ refusals: new Map(refusals).set(id, explain(error)) }));
          forgetProgress(id);
        },
      },
    ));
    await batch.run().finally(() => this.batch === batch && this.close());
  }

  pause(): void {
    this.batch?.pause();
  }

  /** Ends the workers, and with them the runs under way. */
  close(): void {
    this.batch?.close();
    this.batch = undefined;
    setState({ running: false, underWay: new Map() });
  }

  private finish({ id }: PlannedRun, result: Result, seconds: number): void {
    const summary = summarise(result);
    forgetProgress(id);
    this.durations.push(seconds);
    this.weightsKept += sum(result.model.stages.map(({ weights }) => weights.length));
    if (this.weightsKept <= MOST_WEIGHTS_KEPT) this.models.set(id, result);
    // The first runs to end are the quick ones, so they are no guide until each kind has run.
    const isTypical = this.durations.length >= this.plan.runs.length / this.plan.sweep.seeds;
    setState(({ results, secondsPerRun }) => ({
      results: new Map(results).set(id, summary),
      secondsPerRun: isTypical || !secondsPerRun ? mean(this.durations) : secondsPerRun,
    }));
    void database.put('sweepResults', new Map([[id, summary]]));
  }
}
