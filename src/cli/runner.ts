import { isOnGrid } from '../kinds';
import { Batch, type BatchOrder, type Job } from '../jobs/batch';
import type { BatchTasks } from '../jobs/batch-tasks';
import { Pool } from '../jobs/pool';
import { hideBar, note } from './output';
import { Progress } from './progress';
import { startThread } from './start-thread';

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

interface Order<J extends Job> extends Omit<
  BatchOrder<J>,
  'onProgress' | 'onDataProgress' | 'onChoosingProgress'
> {
  threads: number;
  /** What the progress is called. */
  title?: string;
}

/** Trains and scores on worker threads. Ctrl-C stops the runs under way, and skips the rest. */
export async function runJobs<J extends Job>({
  threads,
  title = 'Training',
  ...order
}: Order<J>): Promise<void> {
  const reached = new Map<J, number>();
  let [training, making, choosing]: (Progress | undefined)[] = [];
  const advance = (job: J, fraction: number): void => {
    training ??= new Progress(title, order.jobs.length);
    training.advance(fraction - (reached.get(job) ?? 0));
    reached.set(job, fraction);
  };
  const batch = new Batch(new Pool(startThread<BatchTasks>, threads), {
    ...order,
    onDataProgress({ experiment }, fraction) {
      // Other data is made in a moment.
      if (!isOnGrid(experiment)) return;
      (making ??= new Progress('Making data', 1)).reach(fraction);
      if (fraction < 1) return;
      hideBar();
      making = undefined;
    },
    onChoosingProgress(_, fraction) {
      // Once runs are under way, theirs is the bar.
      if (!training) (choosing ??= new Progress('Choosing the set-up', 1)).reach(fraction);
    },
    onProgress: advance,
    onResult(job, result, made) {
      if (result.status !== 'stopped') advance(job, 1);
      return order.onResult(job, result, made);
    },
  });
  const forgetInterrupt = onInterrupt(() => batch.stop());
  try {
    await batch.run();
  } finally {
    hideBar();
    forgetInterrupt();
  }
}
