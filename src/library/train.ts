import type { Measured } from '../data/measured-fields';
import { WASM_LIMITS } from '../engines/memory';
import { checkMemory } from '../experiment/memory';
import { regionWarnings } from '../experiment/region-warnings';
import { forTraining } from '../experiment/request';
import { DIVERGENCE_REMEDY, type Result, summarise, type Summary } from '../experiment/result';
import { writeModelFile } from '../formats/model-file';
import { Batch } from '../jobs/batch';
import { type BatchTasks, batchTasks } from '../jobs/batch-tasks';
import { expose } from '../jobs/expose';
import { Pool } from '../jobs/pool';
import { Thread } from '../jobs/thread';
import type { MethodName } from '../methods';
import type { Message } from '../numerics/message';
import type { ModelFile } from './model';
import { checkKeys } from './options';
import { requestOf, type Settings } from './settings';
import { withKeys, worded } from './wording';

/** The keys of `train --json`, and the model. */
export interface Run extends Summary {
  model: ModelFile;
  warnings: string[];
}

export interface Progress {
  /** Making the data, choosing a set-up for measurements, or training. */
  phase: 'data' | 'choosing' | 'training';
  loss: MethodName;
  /** How much of this phase is done for this method, from 0 to 1. */
  fraction: number;
}

export interface TrainOptions {
  onProgress?(progress: Progress): void;
  /** Stops the work, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** The work between two turns of the event loop: short enough for a page to stay responsive. */
const SLICE_SECONDS = 0.04;

/** The caller's own thread, so that any bundler will do. Its event loop has a turn between two messages. */
function ownThread(): Thread<BatchTasks> {
  return new Thread(() => {
    const { port1, port2 } = new MessageChannel();
    expose(batchTasks(SLICE_SECONDS), port1);
    return { endpoint: port2, terminate: () => port2.close() };
  });
}

function runOf(result: Result, warnings: Message[]): Run {
  const own = result.status === 'diverged' ? [DIVERGENCE_REMEDY] : [];
  return {
    ...summarise(result, withKeys),
    model: JSON.parse(writeModelFile(result)),
    warnings: [...warnings, ...own].map(withKeys),
  };
}

/** Trains and scores one run for each method, to the digits of the command. */
export function train(settings: Settings | string, options: TrainOptions = {}): Promise<Run[]> {
  return trainWith(settings, options, (run) => run);
}

/** `finish` may add to each run. */
export function trainWith<T>(
  settings: Settings | string,
  options: TrainOptions,
  finish: (run: Run, result: Result, measurements?: Measured) => T,
): Promise<T[]> {
  return worded(async () => {
    checkKeys(options, ['onProgress', 'signal']);
    const { onProgress, signal } = options;
    const warnings: Message[] = [];
    const request = await requestOf(settings, warnings);
    const { experiment, measurements } = forTraining(request, (said) => warnings.push(said));
    await checkMemory(experiment, WASM_LIMITS, { measurements });
    warnings.push(...regionWarnings(experiment));

    const runs: T[] = [];
    const reporting =
      (phase: Progress['phase']) =>
      ({ loss }: { loss: MethodName }, fraction: number): void =>
        onProgress?.({ phase, loss, fraction });
    const batch = new Batch(new Pool(ownThread, 1), {
      jobs: experiment.loss.map((loss) => ({ experiment, loss })),
      measurements,
      onDataProgress: reporting('data'),
      onChoosingProgress: reporting('choosing'),
      onProgress: reporting('training'),
      onResult(job, result) {
        runs.push(finish(runOf(result, warnings), result, measurements));
        reporting('training')(job, 1);
      },
    });
    const abort = (): void => batch.close();
    signal?.throwIfAborted();
    signal?.addEventListener('abort', abort);
    await batch.run().finally(() => signal?.removeEventListener('abort', abort));
    signal?.throwIfAborted();
    return runs;
  });
}
