import { Random } from '../numerics/random';
import { deviation, distance, mean, norm, sum } from '../numerics/statistics';
import { type Context, contextAfter, contextAt } from '../data/context';
import { rowOf, rowsWithSteps, type TestSet, thinned } from '../data/dataset';
import type { Dynamics } from '../dynamics/dynamics';
import { requestAfter } from '../dynamics/forecast-request';
import { type Regime, regimeFor } from '../data/regime';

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

/** Marches one start through every partition at once; the result has one row for each. */
export async function rollOutPartitions(
  flow: Dynamics,
  start: ArrayLike<number>,
  partitions: Float64Array[],
  onStep?: (states: Float64Array, step: number) => void,
  context?: Context,
): Promise<Float64Array> {
  let states: Float64Array = new Float64Array(partitions.length * start.length);
  partitions.forEach((_, k) => states.set(start, k * start.length));
  const lags = new Float64Array(partitions.length);
  const { length } = start;
  const marched = await flow.forecast?.(partitions.map((cut) => requestAfter(start, cut, context)));
  for (let step = 0; step < partitions[0].length; step++) {
    for (let k = 0; k < lags.length; k++) lags[k] = partitions[k][step];
    states = marched
      ? states.map((_, i) => marched[Math.floor(i / length)][step * length + (i % length)])
      : await flow.step(states, lags, context);
    context = contextAfter(context, lags);
    onStep?.(states, step);
  }
  return states;
}

export interface SpreadPlan extends Partitioning {
  partitions: number;
  mostStarts: number;
}

/** σ: the standard deviation of the final error over the partitions, averaged over the starts. */
export async function partitionSpread(
  flow: Dynamics,
  test: TestSet,
  plan: SpreadPlan,
): Promise<number> {
  const { dimension, steps } = test;
  const starts = thinned(rowsWithSteps(test, steps), plan.mostStarts);
  const pooledSize = test.pooled ? norm(test.states) / Math.sqrt(test.lags.length) : undefined;
  const spreads: number[] = [];
  let partitions: Float64Array[] = [];
  for (const row of starts) {
    // Simulated runs all have the same lags.
    if (test.pooled || partitions.length === 0) {
      partitions = randomPartitions(plan, test.lags.subarray(row, row + steps), plan.partitions);
    }
    const context = contextAt(test, new Int32Array(partitions.length).fill(row));
    const ends = await rollOutPartitions(flow, rowOf(test, row), partitions, undefined, context);
    const truth = rowOf(test, row + steps);
    const misses = partitions.map((_, k) =>
      distance(truth, ends.subarray(k * dimension, (k + 1) * dimension)),
    );
    spreads.push(
      deviation(misses) / (pooledSize ?? Math.max(norm(truth), test.floors?.[row] ?? 0)),
    );
  }
  return mean(spreads);
}
