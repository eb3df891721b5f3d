import { Worker } from 'node:worker_threads';
import { InputError } from '../numerics/input-error';
import type { Reply, Tasks } from './worker';

type Outcome<Task extends keyof Tasks> = Awaited<ReturnType<Tasks[Task]>>;

/** The build puts it beside the command. */
const WORKER_FILE = 'worker.js';

/** Worker threads, started as they are needed, that take tasks in turn. */
export class Pool {
  private readonly workers: Worker[] = [];
  private readonly idle: Worker[] = [];
  private readonly waiting: ((worker: Worker) => void)[] = [];
  private readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));

  constructor(private readonly size: number) {}

  async run<Task extends keyof Tasks>(
    task: Task,
    args: Parameters<Tasks[Task]>,
    onProgress?: (fraction: number) => void,
  ): Promise<Outcome<Task>> {
    const worker = await this.acquire();
    try {
      return await new Promise<Outcome<Task>>((resolve, reject) => {
        worker.on('error', reject).on('message', (reply: Reply) => {
          if ('progress' in reply) onProgress?.(reply.progress);
          else if ('refusal' in reply) reject(new InputError(reply.refusal));
          else resolve(reply.value as Outcome<Task>);
        });
        worker.postMessage({ task, args });
      });
    } finally {
      this.release(worker.removeAllListeners('message').removeAllListeners('error'));
    }
  }

  /** Training ends where it stands, and is scored. */
  stopTraining(): void {
    Atomics.store(this.stopFlag, 0, 1);
  }

  async close(): Promise<void> {
    this.waiting.length = 0;
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private async acquire(): Promise<Worker> {
    if (this.idle.length > 0) return this.idle.pop()!;
    if (this.workers.length >= this.size) return new Promise((take) => this.waiting.push(take));
    const worker = new Worker(new URL(WORKER_FILE, import.meta.url), { workerData: this.stopFlag });
    this.workers.push(worker);
    return worker;
  }

  private release(worker: Worker): void {
    const take = this.waiting.shift();
    if (take) take(worker);
    else this.idle.push(worker);
  }
}
