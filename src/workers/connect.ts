import type { Thread } from '../jobs/thread';
import type { AnalysisApi } from './analysis.worker';
import type { BenchmarkApi } from './benchmark.worker';
import type { ComparisonApi } from './comparison.worker';
import type { DataApi } from './data.worker';
import type { ModelFileApi } from './model-file.worker';
import type { ReaderApi } from './reader.worker';
import type { SweepApi } from './sweep.worker';
import { threadOf } from './thread-of';
import type { TrainerApi } from './trainer.worker';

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
