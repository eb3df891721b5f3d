import { dataKey } from '../experiment/compare';
import type { Experiment } from '../experiment/experiment';
import { Recent } from '../numerics/recent';
import type { Dataset } from '../data/dataset';
import type { Measured } from '../data/measured-fields';
import type { DataTasks } from './data-tasks';
import type { Pool } from './pool';

export interface DataOrder {
  measurements?: Measured;
  /** Called with the fraction of the data that is made. */
  onProgress?(fraction: number): void;
}

type Makers = Pick<Pool<DataTasks>, 'call' | 'isClosed'>;

async function make(pool: Makers, experiment: Experiment, order: DataOrder): Promise<Dataset> {
  const plan = await pool.call((api) => api.planData(experiment, order.measurements));
  if (plan.dataset) return plan.dataset;
  let done = 0;
  const pieces = Array.from({ length: plan.pieces }, async (_, piece) => {
    const runs = await pool.call((api) => api.makePiece(experiment, piece));
    order.onProgress?.(++done / plan.pieces);
    return runs;
  });
  // The first piece to fail gives the reason, whichever thread is quicker.
  const made = (await Promise.allSettled(pieces)).map((piece) => {
    if (piece.status === 'rejected') throw piece.reason;
    return piece.value;
  });
  return pool.call((api) => api.assembleData(experiment, made));
}

/** The latest few datasets. Each is made once, however many wait for it; a failure is not kept. */
export class DatasetCache {
  private readonly kept: Recent<Dataset>;
  private readonly underWay = new Map<string, { pool: Makers; dataset: Promise<Dataset> }>();

  constructor(size: number) {
    this.kept = new Recent(size);
  }

  /** The dataset, if it is already made. */
  peek(experiment: Experiment): Dataset | undefined {
    return this.kept.peek(dataKey(experiment));
  }

  async get(experiment: Experiment, pool: Makers, order: DataOrder = {}): Promise<Dataset> {
    const key = dataKey(experiment);
    const [kept, begun] = [this.kept.peek(key), this.underWay.get(key)];
    if (kept) return kept;
    if (begun && !begun.pool.isClosed) return begun.dataset;
    const making = { pool, dataset: make(pool, experiment, order) };
    this.underWay.set(key, making);
    try {
      const dataset = await making.dataset;
      return this.kept.get(key, () => dataset);
    } finally {
      if (this.underWay.get(key) === making) this.underWay.delete(key);
    }
  }
}
