import { lagsFrom, rowOf, rowsWithSteps, type TestSet, thinned } from '../data/dataset';
import { unstacked } from '../data/rows';
import type { Dynamics } from '../dynamics/dynamics';
import { requestFromRow } from '../dynamics/forecast-request';
import { finalStates, rollOut } from '../dynamics/rollout';
import { deviation, distance, mean, norm } from '../numerics/statistics';
import { type Partitioning, randomPartitions } from './partitions';

/** E(t) after each step, and its mean Ē. */
export interface ErrorGrowth {
  /** Averaged over the starts, where their lags differ. */
  times: number[];
  errors: number[];
  meanError: number;
}

/** A figure is NaN or infinite where a prediction blew up. */
export interface Score extends ErrorGrowth {
  sigma: number;
}

export interface Scorer {
  errorGrowth: typeof errorGrowth;
  partitionSpread: typeof partitionSpread;
}

/** E(t) on all the test starts, or on `mostStarts` of them for a quick look. */
export async function errorGrowth(
  dynamics: Dynamics,
  test: TestSet,
  mostStarts = Infinity,
): Promise<ErrorGrowth> {
  const starts = [...thinned(test.firstRows, mostStarts)];
  const requests = starts.map((row) => requestFromRow(test, row, lagsFrom(test, row, test.steps)));
  const elapsed = new Float64Array(starts.length);
  const [times, errors]: number[][] = [[], []];
  for await (const [step, states] of rollOut(dynamics, requests)) {
    let [count, time, relative, squaredError, squaredSize] = [0, 0, 0, 0, 0];
    for (const [i, state] of unstacked(states, test.dimension).entries()) {
      const { lags } = requests[i];
      if (step >= lags.length) continue;
      const truth = rowOf(test, starts[i] + step + 1);
      const [error, size] = [distance(truth, state), norm(truth)];
      count++;
      time += elapsed[i] += lags[step];
      relative += error / Math.max(size, test.floors?.[starts[i]] ?? 0);
      squaredError += error * error;
      squaredSize += size * size;
    }
    times.push(time / count);
    errors.push(test.pooled ? Math.sqrt(squaredError / squaredSize) : relative / count);
  }
  return { times, errors, meanError: mean(errors) };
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
