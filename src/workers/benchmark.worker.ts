import { expose } from 'comlink';
import { benchmarkDevice } from '../benchmarks/device';

const api = { benchmarkDevice };

export type BenchmarkApi = typeof api;
expose(api);
