import type { TestSet } from '../data/dataset';
import type { Dynamics } from '../dynamics/dynamics';
import { type ErrorGrowth, errorGrowth } from './error-growth';
import { spreadWithHistory } from '../kinds/series/forecast-errors';
import { partitionSpread, type SpreadPlan } from './partitions';

/** A figure is NaN or infinite where a prediction blew up. */
export interface Score extends ErrorGrowth {
  sigma: number;
}

export async function score(flow: Dynamics, test: TestSet, plan: SpreadPlan): Promise<Score> {
  const spread = test.withHistory ? spreadWithHistory : partitionSpread;
  return { ...(await errorGrowth(flow, test)), sigma: await spread(flow, test, plan) };
}
