import type { Dataset } from '../data/dataset';
import type { Helper } from '../engines/engine';
import { loadWasmEngine } from '../engines/load-engine';
import type { Experiment } from '../experiment/experiment';
import type { Result } from '../experiment/result';
import type { MethodName } from '../methods';
import { conclude } from './conclude';
import { type DataTasks, dataTasks } from './data-tasks';
import { helperTasks, withHelpers } from './helpers';
import { Run } from './run';
import type { Thread } from './thread';
import { type TrialTasks, trialTasks } from './trials';

/** What a thread does for a batch: data, and one run after another on the CPU. */
export interface BatchTasks extends DataTasks, TrialTasks, Helper {
  /** Starts a run. Up to `spareCores` other threads may share its steps. */
  begin(
    experiment: Experiment,
    loss: MethodName,
    dataset: Dataset,
    spareCores?: number,
  ): Promise<void>;
  /** Trains for one slice of time, and gives the fraction done: 1 at the end. */
  advance(): Promise<number>;
  /** Scores the run as it stands, and lets it go. */
  end(): Promise<Result>;
}

export function batchTasks(sliceSeconds = 0.3, spawn?: () => Thread<Helper>): BatchTasks {
  let run: Run;
  let helpers: Thread<Helper>[] = [];
  return {
    ...dataTasks,
    ...trialTasks(),
    ...helperTasks(),
    async begin(experiment, loss, dataset, spareCores = 0) {
      helpers = spawn ? Array.from({ length: spareCores }, spawn) : [];
      run = await Run.start(
        experiment,
        loss,
        dataset,
        withHelpers(await loadWasmEngine(), helpers),
      );
    },
    async advance() {
      await run.advanceFor(sliceSeconds);
      return run.finished ? 1 : run.step / run.steps;
    },
    end() {
      for (const helper of helpers) helper.close();
      return conclude(run).finally(() => run.dispose());
    },
  };
}
