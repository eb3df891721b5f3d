import { type Regime, regimeFor } from '../data/regime';
import { Random } from '../numerics/random';
import { sum } from '../numerics/statistics';

/** What decides the random ways in which time is cut. */
export interface Partitioning {
  regimes: Regime[];
  seed: number;
}

/**
 * Random ways to cut the time span of `lags` into as many steps. Each lag is perturbed, the middle
 * one over the whole lag range, and then all are rescaled to the span.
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
