import { rowAt } from '../../data/rows';
import { mean, quantile } from '../../numerics/statistics';
import { type Observations, smoothed, valueCount } from '../observations';
import { noiseIn, roughness } from '../smoothing';

/** The least noise of a column as a fraction of its spread, and of a row as a fraction of the column's usual noise. */
const [LEAST_NOISE, LEAST_SHARE] = [1e-4, 0.01];
/** The noise that is assumed where the rows are too few, or too far apart, to show it. */
const UNKNOWN_NOISE = 0.1;
/** Fewer values than this show neither their noise, nor whether residuals are white. */
export const FEW_VALUES = 64;
/** An error is quiet below `QUIET` times the 90th percentile. `QUIET_BY_CHANCE` of normal errors are. */
const [QUIET, QUIET_BY_CHANCE] = [0.2, 0.26];

/** Weights each row by the noise around it, which often grows with the value. Gives the least relative noise of a column. */
export function weightByNoise({ columns, runs, pace }: Observations): number {
  const levels = columns.map(({ targetSpread, isLog, size, count }, c) => {
    const noise =
      pace.rows > 1.5 && count >= FEW_VALUES
        ? noiseIn(runs.map(({ times, targets }) => ({ times, values: targets[c] })))
        : undefined;
    const { floor, share } = noise ?? {
      floor: UNKNOWN_NOISE * UNKNOWN_NOISE * targetSpread * targetSpread,
      share: 0,
    };
    const least = LEAST_NOISE * targetSpread;
    const usual = Math.max(least * least, floor + (isLog ? 0 : share * size * size));
    for (const run of runs) {
      const squares = smoothed(run)[c].values.map((value) => value * value || 0);
      run.weights[c].forEach((_, row, weights) => {
        const variance = floor + share * mean(squares.subarray(Math.max(0, row - 1), row + 2));
        // Where there is next to no noise, what seems to grow is only the signal's own curvature.
        const isEven = isLog || usual < 100 * least * least;
        weights[row] =
          1 / Math.sqrt(isEven ? usual : Math.max(variance, LEAST_SHARE * LEAST_SHARE * usual));
      });
    }
    return noise ? Math.sqrt(usual) / targetSpread : 0;
  });
  return Math.min(...levels);
}

/** The effective number of noisy values. A state that has decayed has almost no error, even when weighted. */
export function noisyValues(data: Observations): number {
  const shares = data.runs.flatMap(({ times, targets, weights }) =>
    targets.flatMap((values, c) =>
      roughness({ times, values }).map(({ time, size }) => size * weights[c][rowAt(times, time)]),
    ),
  );
  const usual = quantile(shares, 0.9);
  const quiet = shares.filter((share) => share < QUIET * usual).length / shares.length || 0;
  const count = valueCount(data);
  return Math.min(count, Math.max(FEW_VALUES, (count * (1 - quiet)) / (1 - QUIET_BY_CHANCE)));
}
