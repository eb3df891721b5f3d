import { expose } from 'comlink';
import type { Dataset } from '../data/dataset';
import { makeDataset, measurementsOf } from '../data/make-dataset';
import type { Measurements } from '../data/measurements';
import { loadWasmEngine } from '../engines/load-engine';
import { WASM_LIMITS } from '../engines/memory';
import { dataKey } from '../experiment/compare';
import type { Experiment } from '../experiment/experiment';
import { conclude, type Result } from '../runs/result';
import { Run } from '../runs/run';
import { checkAllFit } from '../sweeps/memory';
import { estimate } from './estimate';

const SLICE_SECONDS = 0.4;

let run: Run | undefined;
let latest: { key: string; dataset: Dataset } | undefined;

function datasetOf(experiment: Experiment, measurements?: Measurements): Dataset {
  const key = dataKey(experiment);
  if (latest?.key !== key) latest = { key, dataset: makeDataset(experiment, measurements) };
  return latest.dataset;
}

/** One run after another, on the CPU. Each experiment has a single loss. */
const api = {
  check(experiments: Experiment[], supplied?: Measurements): void {
    const [first] = experiments;
    const measurements = first.system === 'data' ? measurementsOf(first, supplied) : undefined;
    checkAllFit(experiments, WASM_LIMITS, measurements);
  },

  async secondsFor(experiment: Experiment, measurements?: Measurements): Promise<number> {
    const measured = experiment.system === 'data' ? datasetOf(experiment, measurements) : undefined;
    return (await estimate({ ...experiment, engine: 'wasm' }, measured)).seconds;
  },

  async begin(experiment: Experiment, measurements?: Measurements): Promise<void> {
    run?.dispose();
    run = undefined;
    const dataset = datasetOf(experiment, measurements);
    run = await Run.start(experiment, experiment.loss[0], dataset, await loadWasmEngine());
  },

  /** Trains for a moment. Gives the fraction done, or at the end the result. */
  async advance(): Promise<number | Result> {
    if (!run || !latest) throw new Error('no run has begun');
    await run.advanceFor(SLICE_SECONDS);
    return run.finished
      ? conclude(run, latest.dataset, run.engine)
      : run.step / run.experiment.steps;
  },
};

export type SweepApi = typeof api;
expose(api);
