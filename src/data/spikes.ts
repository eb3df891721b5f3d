import { median, quantile } from '../numerics/statistics';

/** A spike's least height, in 90th percentiles of the steps, so that real bursts are not taken for spikes. */
const FAR = 8;

/** How far a lone value must stand from both its neighbours to be a fault of the instrument. */
export function spikeHeight(runs: Float64Array[]): number {
  const known = runs.map((values) => values.filter((value) => !Number.isNaN(value)));
  const steps = known.flatMap((values) => [
    ...values.subarray(1).map((value, i) => Math.abs(value - values[i])),
  ]);
  const all = known.flatMap((values) => [...values]);
  const centre = median(all);
  const spread = median(all.map((value) => Math.abs(value - centre)));
  return Math.max(FAR * quantile(steps, 0.9), spread) || Infinity;
}

/** The rows that leave both neighbours by `height` or more, while those agree with each other. */
export function spikesIn(values: Float64Array, height: number): number[] {
  const rows = [...values.keys()].filter((row) => !Number.isNaN(values[row]));
  return rows.filter((row, i) => {
    const [before, after] = [values[rows[i - 1]], values[rows[i + 1]]];
    const leap = Math.min(Math.abs(values[row] - before), Math.abs(values[row] - after));
    return leap > height && Math.abs(after - before) < leap / 3;
  });
}
