import { rowOf, rowsWithSteps, type TestSet } from '../data/dataset';
import { type Model, stageFor } from '../networks/model';
import { Random } from '../numerics/random';
import { deviation, distance, mean, norm, sum } from '../numerics/statistics';
import { thinned } from './error-growth';
import type { Hop } from './predictor';

/** Lags that span decades are shaken about their own size, not drawn from their whole range. */
const LOGARITHMIC_SHAKE = 0.25;

function shakeFor({ stages, experiment }: Model, lag: number): number {
  const { lagCode, seen } = stages[stageFor(stages, lag)];
  if (lagCode.logarithmic) return LOGARITHMIC_SHAKE;
  if (experiment.system === 'data') return 0.5;
  const [low, high] = seen.lags;
  return (high - low) / (high + low);
}

/**
 * Random ways to cut the time span of `lags` into as many steps. For the middle lag, that is:
 * drawn from the lag range, then rescaled to the span.
 */
export function randomPartitions(
  model: Model,
  lags: ArrayLike<number>,
  count: number,
): Float64Array[] {
  const random = new Random(model.experiment.seed, 'partitions');
  const shakes = Float64Array.from(lags, (lag) => shakeFor(model, lag));
  return Array.from({ length: count }, () => {
    const drawn = shakes.map((shake, step) => lags[step] * (1 + shake * random.uniform(-1, 1)));
    const stretch = sum(lags) / sum(drawn);
    return drawn.map((lag) => lag * stretch);
  });
}

/** Marches one start through every partition at once; the result has one row for each. */
export async function marchPartitions(
  hop: Hop,
  start: ArrayLike<number>,
  partitions: Float64Array[],
  onStep?: (states: Float64Array, step: number) => void,
): Promise<Float64Array> {
  let states: Float64Array = new Float64Array(partitions.length * start.length);
  partitions.forEach((_, k) => states.set(start, k * start.length));
  const lags = new Float64Array(partitions.length);
  for (let step = 0; step < partitions[0].length; step++) {
    for (let k = 0; k < lags.length; k++) lags[k] = partitions[k][step];
    states = await hop(states, lags);
    onStep?.(states, step);
  }
  return states;
}

/** σ: the standard deviation of the final error over the partitions, averaged over the starts. */
export async function partitionSpread(hop: Hop, model: Model, test: TestSet): Promise<number> {
  const { dimension, steps } = test;
  const starts = thinned(rowsWithSteps(test, steps), model.experiment.testRuns);
  const pooledSize = test.pooled ? norm(test.states) / Math.sqrt(test.lags.length) : undefined;
  const spreads: number[] = [];
  let partitions: Float64Array[] = [];
  for (const row of starts) {
    // Simulated runs all have the same lags.
    if (test.pooled || partitions.length === 0) {
      partitions = randomPartitions(
        model,
        test.lags.subarray(row, row + steps),
        model.experiment.partitions,
      );
    }
    const ends = await marchPartitions(hop, rowOf(test, row), partitions);
    const truth = rowOf(test, row + steps);
    const misses = partitions.map((_, k) =>
      distance(truth, ends.subarray(k * dimension, (k + 1) * dimension)),
    );
    spreads.push(deviation(misses) / (pooledSize ?? norm(truth)));
  }
  return mean(spreads);
}
