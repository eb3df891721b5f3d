import type { BenchmarkApi } from './benchmark.worker';
import { Connection } from './connection';
import type { SweepApi } from './sweep.worker';

export function connectSweep(): Connection<SweepApi> {
  return new Connection(
    () => new Worker(new URL('./sweep.worker.ts', import.meta.url), { type: 'module' }),
  );
}

export function connectBenchmark(): Connection<BenchmarkApi> {
  return new Connection(
    () => new Worker(new URL('./benchmark.worker.ts', import.meta.url), { type: 'module' }),
  );
}
