import { parentPort, workerData } from 'node:worker_threads';
import type { Dataset } from '../data/dataset';
import { makeDataset } from '../data/make-dataset';
import { runDataJob } from '../data/simulated';
import { loadWasmEngine } from '../engines/load-engine';
import type { Experiment, LossName } from '../experiment/experiment';
import { isInputError } from '../numerics/input-error';
import { type Result, trainAndScore } from '../runs/result';

export type Reply = { progress: number } | { value: unknown } | { refusal: string };

const stopFlag: Int32Array = workerData;
const reply = (message: Reply): void => parentPort!.postMessage(message);

async function train(experiment: Experiment, loss: LossName, dataset: Dataset): Promise<Result> {
  return trainAndScore(experiment, loss, dataset, await loadWasmEngine(), ({ step }) => {
    reply({ progress: step / experiment.steps });
    return Atomics.load(stopFlag, 0) === 0;
  });
}

const TASKS = { makeDataset, runDataJob, train };
export type Tasks = typeof TASKS;

parentPort!.on('message', async ({ task, args }: { task: keyof Tasks; args: unknown[] }) => {
  try {
    reply({ value: await Reflect.apply(TASKS[task], undefined, args) });
  } catch (error) {
    if (!isInputError(error)) throw error;
    reply({ refusal: error.message });
  }
});
