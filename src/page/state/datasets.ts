import { dataKey } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import { DatasetCache } from '../../jobs/datasets';
import { Pool } from '../../jobs/pool';
import type { Dataset } from '../../data/dataset';
import type { Measured } from '../../data/measured-fields';
import { connectData } from '../../workers/connect';
import type { DataApi } from '../../workers/data.worker';
import { setState } from './store';

const MOST_CACHED = 3;
const MOST_WORKERS = 8;
/** Fewer bursts are made sooner than a second worker starts. */
const BURSTS_PER_WORKER = 500;

const cache = new DatasetCache(MOST_CACHED);
let making: { key: string; pool: Pool<DataApi>; dataset: Promise<Dataset> } | undefined;

/** Whoever waits for the data gets a Cancelled error. The data of `spared` goes on being made. */
export function stopMakingData(spared?: Experiment): void {
  if (!making || (spared && making.key === dataKey(spared))) return;
  making.pool.close();
  making = undefined;
  setState({ dataProgress: undefined });
}

export function cachedDataset(experiment: Experiment): Dataset | undefined {
  return cache.peek(experiment);
}

/** One dataset is made at a time: asking for another cancels it. */
export async function datasetFor(
  experiment: Experiment,
  measurements?: Measured,
): Promise<Dataset> {
  const cached = cachedDataset(experiment);
  if (cached) return cached;
  stopMakingData(experiment);
  if (making) return making.dataset;
  const wanted = Math.ceil(experiment.bursts / BURSTS_PER_WORKER);
  const pool = new Pool(connectData, Math.min(MOST_WORKERS, navigator.hardwareConcurrency, wanted));
  const isWanted = (): boolean => making?.pool === pool;
  const onProgress = (dataProgress: number): unknown => isWanted() && setState({ dataProgress });
  const dataset = cache
    .get(experiment, pool, { measurements, onProgress })
    .finally(() => isWanted() && stopMakingData());
  making = { key: dataKey(experiment), pool, dataset };
  setState({ dataProgress: 0 });
  return dataset;
}
