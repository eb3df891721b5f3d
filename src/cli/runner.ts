import type { Dataset } from '../data/dataset';
import type { Measurements } from '../data/measurements';
import { assembleDataset, dataJobs } from '../data/simulated';
import { dataKey } from '../experiment/compare';
import { type Experiment, isOnGrid, type LossName } from '../experiment/experiment';
import { isInputError } from '../numerics/input-error';
import type { Result } from '../runs/result';
import { note } from './output';
import { Pool } from './pool';
import { Progress } from './progress';

export interface Job {
  experiment: Experiment;
  loss: LossName;
}

interface Batch<J extends Job> {
  /** Neighbours with the same data share one dataset. */
  jobs: J[];
  threads: number;
  measurements?: Measurements;
  onResult(job: J, result: Result, dataset: Dataset): void | Promise<void>;
  /** If given, a job whose truth cannot be computed is reported here, and the others go on. */
  onRefusal?(job: J, error: Error): void;
}

const INTERRUPTED = 130;
/** npm passes on the Ctrl-C that the terminal has already sent. */
const ECHO_MILLISECONDS = 1000;

/** The first Ctrl-C calls `stop`, and a second ends the process. Returns a function that undoes it. */
function onInterrupt(stop: () => void): () => void {
  let first: number | undefined;
  const listener = (): void => {
    if (first !== undefined) {
      if (performance.now() - first > ECHO_MILLISECONDS) process.exit(INTERRUPTED);
      return;
    }
    first = performance.now();
    process.exitCode = INTERRUPTED;
    note('Stopping. Press Ctrl-C again to leave at once.');
    stop();
  };
  process.on('SIGINT', listener);
  return () => process.off('SIGINT', listener);
}

async function makeSlowDataset(pool: Pool, experiment: Experiment): Promise<Dataset> {
  const jobs = dataJobs(experiment);
  const progress = new Progress('Making data', jobs.length);
  const pieces = jobs.map(async (job) => {
    const runs = await pool.run('runDataJob', [experiment, job]);
    progress.advance(1);
    return runs;
  });
  return assembleDataset(experiment, await Promise.all(pieces).finally(() => progress.close()));
}

/** Makes datasets on the pool, and remembers the last. */
function datasetMaker(
  pool: Pool,
  measurements?: Measurements,
): (e: Experiment) => Promise<Dataset> {
  let last: { key: string; dataset: Promise<Dataset> } | undefined;
  return (experiment) => {
    const key = dataKey(experiment);
    if (last?.key !== key) {
      const dataset = isOnGrid(experiment)
        ? makeSlowDataset(pool, experiment)
        : pool.run('makeDataset', [experiment, measurements]);
      last = { key, dataset };
    }
    return last.dataset;
  };
}

/** Trains and scores on worker threads. Ctrl-C stops the runs under way, and skips the rest. */
export async function runJobs<J extends Job>({
  jobs,
  threads,
  measurements,
  onResult,
  onRefusal,
}: Batch<J>): Promise<void> {
  const pool = new Pool(threads);
  const datasetOf = datasetMaker(pool, measurements);
  const waitingForData = new Set<(nothing: undefined) => void>();
  const queue = jobs.values();
  let progress: Progress | undefined;
  let isStopped = false;
  const stop = (): void => {
    isStopped = true;
    pool.stopTraining();
    for (const giveUp of waitingForData) giveUp(undefined);
  };
  const datasetFor = (job: J): Promise<Dataset | void> =>
    new Promise<Dataset | undefined>((resolve, reject) => {
      waitingForData.add(resolve);
      datasetOf(job.experiment)
        .then(resolve, reject)
        .finally(() => waitingForData.delete(resolve));
    }).catch((error) => {
      if (!onRefusal || !isInputError(error)) throw error;
      onRefusal(job, error);
    });

  async function work(): Promise<void> {
    for (const job of queue) {
      if (isStopped) return;
      const dataset = await datasetFor(job);
      if (!dataset) continue;
      progress ??= new Progress('Training', jobs.length);
      let reached = 0;
      const advanceTo = (fraction: number): void => {
        progress?.advance(fraction - reached);
        reached = fraction;
      };
      const result = await pool.run('train', [job.experiment, job.loss, dataset], advanceTo);
      if (!isStopped) advanceTo(1);
      await onResult(job, result, dataset);
    }
  }

  const forgetInterrupt = onInterrupt(stop);
  try {
    await Promise.all(Array.from({ length: threads }, work));
  } finally {
    isStopped = true;
    progress?.close();
    await pool.close();
    forgetInterrupt();
  }
}
