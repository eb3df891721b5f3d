import { Thread } from '../jobs/thread';
import type { AnalysisApi } from './analysis.worker';
import type { BenchmarkApi } from './benchmark.worker';
import type { ComparisonApi } from './comparison.worker';
import type { DataApi } from './data.worker';
import type { ModelFileApi } from './model-file.worker';
import type { ReaderApi } from './reader.worker';
import type { SweepApi } from './sweep.worker';
import type { TrainerApi } from './trainer.worker';

function threadOf<Api>(spawn: () => Worker): Thread<Api> {
  return new Thread((onCrash) => {
    const worker = spawn();
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      const fault = event.message ? `crashed (${event.message})` : 'could not be loaded';
      onCrash(new Error(`a background worker ${fault}`));
    });
    return { endpoint: worker, terminate: () => worker.terminate() };
  });
}

// The bundler finds a worker only where `new Worker(new URL(…))` is written out in full.

export function connectData(): Thread<DataApi> {
  return threadOf(
    () => new Worker(new URL('./data.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function connectTrainer(): Thread<TrainerApi> {
  return threadOf(
    () => new Worker(new URL('./trainer.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function connectAnalysis(): Thread<AnalysisApi> {
  return threadOf(
    () => new Worker(new URL('./analysis.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function connectComparison(): Thread<ComparisonApi> {
  return threadOf(
    () => new Worker(new URL('./comparison.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function connectModelFiles(): Thread<ModelFileApi> {
  return threadOf(
    () => new Worker(new URL('./model-file.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function connectReader(): Thread<ReaderApi> {
  return threadOf(
    () => new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function connectSweep(): Thread<SweepApi> {
  return threadOf(
    () => new Worker(new URL('./sweep.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function connectBenchmark(): Thread<BenchmarkApi> {
  return threadOf(
    () => new Worker(new URL('./benchmark.worker.ts', import.meta.url), { type: 'module' }),
  );
}
