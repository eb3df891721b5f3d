import { rowOf, rowsWithSteps, type TestSet, thinned } from '../data/dataset';
import { type Regime, regimeFor } from '../data/regime';
import type { Dynamics } from '../dynamics/dynamics';
import { requestFromRow } from '../dynamics/forecast-request';
import { finalStates } from '../dynamics/rollout';
import { Random } from '../numerics/random';
import { deviation, distance, mean, norm, sum } from '../numerics/statistics';

/** What decides the random ways in which time is cut. */
export interface Partitioning {
  regimes: Regime[];
  seed: number;
}

/**
 * Random ways to cut the time span of `lags` into as many steps. For the middle lag, that is:
 * drawn from the lag range, then rescaled to the span.
 */
export function randomPartitions(
  { regimes, seed }: Partitioning,
  lags: ArrayLike<number>,
  count: number,
): Float64Array[] {
  const random = new Random(seed, 'partitions');
  const shakes = Float64Array.from(lags, (lag) => regimes[regimeFor(regimes, lag)].shake);
  return Array.from({ length: count }, () => {
    const drawn = shakes.map((shake, step) => lags[step] * (1 + shake * random.uniform(-1, 1)));
    const stretch = sum(lags) / sum(drawn);
    return drawn.map((lag) => lag * stretch);
  });
}

export interface SpreadPlan extends Partitioning {
  partitions: number;
  mostStarts: number;
  /** Is told the fraction that is done. */
  onProgress?(fraction: number): void;
}

/** σ: the standard deviation of the final error over the partitions, averaged over the starts. */
export async function partitionSpread(
  dynamics: Dynamics,
  test: TestSet,
  plan: SpreadPlan,
): Promise<number> {
  const { steps } = test;
  const starts = thinned(rowsWithSteps(test, steps), plan.mostStarts);
  const pooledSize = test.pooled ? norm(test.states) / Math.sqrt(test.lags.length) : undefined;
  const spreads: number[] = [];
  let partitions: Float64Array[] = [];
  for (const row of starts) {
    // Simulated runs all have the same lags.
    if (test.pooled || partitions.length === 0) {
      partitions = randomPartitions(plan, test.lags.subarray(row, row + steps), plan.partitions);
    }
    const requests = partitions.map((lags) => requestFromRow(test, row, lags));
    const truth = rowOf(test, row + steps);
    const errors = (await finalStates(dynamics, requests)).map((end) => distance(truth, end));
    spreads.push(
      deviation(errors) / (pooledSize ?? Math.max(norm(truth), test.floors?.[row] ?? 0)),
    );
    plan.onProgress?.(spreads.length / starts.length);
  }
  return mean(spreads);
}
