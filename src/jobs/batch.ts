import type { Dataset } from '../data/dataset';
import type { Measured } from '../data/measured-fields';
import { openKeys, withChoices } from '../experiment/choices';
import { choiceKey } from '../experiment/compare';
import type { Experiment } from '../experiment/experiment';
import type { Result } from '../experiment/result';
import { type MethodName, METHODS } from '../methods';
import { isInputError } from '../numerics/input-error';
import type { BatchTasks } from './batch-tasks';
import { DatasetCache } from './datasets';
import type { Pool } from './pool';
import { Cancelled, type Thread } from './thread';

export interface Job {
  experiment: Experiment;
  loss: MethodName;
}

export interface BatchOrder<J extends Job> {
  /** Neighbours with the same data share one dataset. */
  jobs: J[];
  measurements?: Measured;
  onDataProgress?(job: J, fraction: number): void;
  onChoosingProgress?(job: J, fraction: number): void;
  onProgress?(job: J, fraction: number): void;
  /** `seconds` is all that the job took, pauses aside. */
  onResult(
    job: J,
    result: Result,
    made: { dataset: Dataset; seconds: number },
  ): void | Promise<void>;
  /** If given, a job that is refused as bad input is reported here, and the others go on. */
  onRefusal?(job: J, error: Error): void;
}

/** Trains and scores jobs in their order, one for each thread of a pool, which it closes at the end. */
export class Batch<J extends Job> {
  private readonly datasets = new DatasetCache(1);
  /** The outcomes of trials by `choiceKey`, so that losses and seeds share them. */
  private readonly choices = new Map<string, Promise<Experiment>>();
  private readonly stopping = new AbortController();
  private paused?: { over: Promise<void>; end(): void };

  constructor(
    private readonly pool: Pool<BatchTasks>,
    private readonly order: BatchOrder<J>,
  ) {}

  /** Call it once. It resolves when every job is done, or after `stop` or `close`. */
  async run(): Promise<void> {
    const queue = this.order.jobs.values();
    const work = async (): Promise<void> => {
      for (const job of queue) if (await this.goesOn()) await this.attempt(job);
    };
    try {
      await Promise.all(Array.from({ length: this.pool.size }, work));
    } finally {
      this.close();
    }
  }

  /** Pauses the batch. The runs under way wait in their threads. */
  pause(): void {
    let end!: () => void;
    this.paused ??= { over: new Promise((resolve) => (end = resolve)), end };
  }

  resume(): void {
    this.paused?.end();
    this.paused = undefined;
  }

  /** The runs under way are scored as they stand, and the rest are skipped. */
  stop(): void {
    this.stopping.abort(new Cancelled());
    this.resume();
  }

  /** The runs under way are dropped. */
  close(): void {
    this.stop();
    this.pool.close();
  }

  private async goesOn(): Promise<boolean> {
    while (this.paused) await this.paused.over;
    return !this.stopping.signal.aborted;
  }

  private async attempt(job: J): Promise<void> {
    try {
      await this.carryOut(job);
    } catch (error) {
      if (this.pool.isClosed || error instanceof Cancelled) return;
      if (!this.order.onRefusal || !isInputError(error)) throw error;
      this.order.onRefusal(job, error);
    }
  }

  private async chosenFor(job: J, dataset: Dataset): Promise<Experiment> {
    const { experiment, loss } = job;
    if (openKeys(experiment).length === 0 || !METHODS[loss].isNetwork) return experiment;
    const key = choiceKey(experiment);
    const choose = async (thread: Thread<BatchTasks>): Promise<Experiment> => {
      await thread.call((api) => api.beginChoosing(experiment, dataset));
      while (await this.goesOn()) {
        const { done, value } = await thread.call<IteratorResult<number, Experiment>>((api) =>
          api.choose(),
        );
        this.order.onChoosingProgress?.(job, done ? 1 : value);
        if (done) return value;
      }
      throw new Cancelled();
    };
    if (!this.choices.has(key)) this.choices.set(key, this.pool.borrow(choose));
    return withChoices(experiment, await this.choices.get(key)!);
  }

  private async carryOut(job: J): Promise<void> {
    const { measurements, onDataProgress, onProgress, onResult } = this.order;
    let seconds = 0;
    const timed = async <T>(work: Promise<T>): Promise<T> => {
      const started = performance.now();
      return work.finally(() => (seconds += (performance.now() - started) / 1000));
    };
    const making = this.datasets.get(job.experiment, this.pool, {
      measurements,
      onProgress: (fraction) => onDataProgress?.(job, fraction),
    });
    const dataset = await timed(unlessAborted(making, this.stopping.signal));
    const experiment = await timed(this.chosenFor(job, dataset));
    const spareCores = Math.max(0, Math.floor(this.pool.size / this.order.jobs.length) - 1);
    const result = await this.pool.borrow(async (thread) => {
      if (!(await this.goesOn())) throw new Cancelled();
      await timed(thread.call((api) => api.begin(experiment, job.loss, dataset, spareCores)));
      for (let fraction = 0; fraction < 1 && (await this.goesOn());) {
        onProgress?.(job, fraction);
        fraction = await timed(thread.call((api) => api.advance()));
      }
      if (this.pool.isClosed) throw new Cancelled();
      return timed(thread.call((api) => api.end()));
    });
    await onResult(job, result, { dataset, seconds });
  }
}

function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
