import { stepsIn } from './row-order';
import type { Stretch } from './stretches';

/** Up to three skipped samples of an even series make a long lag, not a gap. */
const GAP_IN_MEDIANS = 4.5;
/** This many long lags in a row are slower sampling. */
const SLOW_RUN = 3;

/** Cuts the stretches where a lag is far above the usual ones, and reports the row after each. */
export function cutAtGaps(
  stretches: Stretch[],
  times: Float64Array,
  report: (row: number) => void,
): Stretch[] {
  const limit = longestUsualLag(stretches, times);
  return stretches.flatMap(({ trajectory, rows }) => {
    const isLong = (i: number) => times[rows[i]] - times[rows[i - 1]] > limit;
    const starts = [0];
    for (let i = 1; i < rows.length; i++) {
      let end = i;
      while (end < rows.length && isLong(end)) end++;
      const isSlow = end - i >= SLOW_RUN || end - i === rows.length - 1;
      for (; i < end; i++) if (!isSlow) starts.push(i);
    }
    starts.slice(1).forEach((start) => report(rows[start]));
    return starts.map((start, i) => ({ trajectory, rows: rows.slice(start, starts[i + 1]) }));
  });
}

/** Tukey's fence on the logarithms of the lags, which widens when they are uneven by design. */
function longestUsualLag(stretches: Stretch[], times: Float64Array): number {
  const runs = stretches.map(({ rows }) => rows);
  const lags = stepsIn(runs, times).sort();
  const [low, median, high] = [1, 2, 3].map((k) => lags[Math.floor((k * (lags.length - 1)) / 4)]);
  const spread = high / low;
  return Math.max(GAP_IN_MEDIANS * median, high * spread * Math.sqrt(spread));
}
