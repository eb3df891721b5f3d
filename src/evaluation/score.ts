import type { TestSet } from '../data/dataset';
import type { Engine } from '../engines/engine';
import type { Model } from '../networks/model';
import { errorGrowth, type ErrorGrowth, noChange } from './error-growth';
import { partitionSpread } from './partitions';
import { withPredictor } from './predictor';

/** A figure is NaN or infinite where a prediction blew up. */
export interface Figures extends ErrorGrowth {
  sigma: number;
  /** For measured data: the errors of forecasting that nothing changes. */
  noChange?: ErrorGrowth;
}

export function score(engine: Engine, model: Model, test: TestSet): Promise<Figures> {
  return withPredictor(engine, model, async ({ hop }) => ({
    ...(await errorGrowth(hop, test)),
    sigma: await partitionSpread(hop, model, test),
    ...(test.pooled && { noChange: await errorGrowth(noChange, test) }),
  }));
}
