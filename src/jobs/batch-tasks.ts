import type { Dataset } from '../data/dataset';
import { loadWasmEngine } from '../engines/load-engine';
import type { Experiment } from '../experiment/experiment';
import type { Result } from '../experiment/result';
import type { MethodName } from '../methods';
import { conclude } from './conclude';
import { type DataTasks, dataTasks } from './data-tasks';
import { Run } from './run';
import { type TrialTasks, trialTasks } from './trials';

/** What a thread does for a batch: data, and one run after another on the CPU. */
export interface BatchTasks extends DataTasks, TrialTasks {
  begin(experiment: Experiment, loss: MethodName, dataset: Dataset): Promise<void>;
  /** Trains for one slice of time, and gives the fraction done: 1 at the end. */
  advance(): Promise<number>;
  /** Scores the run as it stands, and lets it go. */
  end(): Promise<Result>;
}

export function batchTasks(sliceSeconds = 0.3): BatchTasks {
  let run: Run;
  return {
    ...dataTasks,
    ...trialTasks(),
    async begin(experiment, loss, dataset) {
      run = await Run.start(experiment, loss, dataset, await loadWasmEngine());
    },
    async advance() {
      await run.advanceFor(sliceSeconds);
      return run.finished ? 1 : run.step / run.steps;
    },
    end: () => conclude(run).finally(() => run.dispose()),
  };
}
