import { distance, mean, norm } from '../numerics/statistics';
import { type Context, contextAfter, contextAt } from '../data/context';
import { rowOf, type TestSet, thinned } from '../data/dataset';
import type { Dynamics } from '../dynamics/dynamics';
import { errorGrowthWithHistory } from '../kinds/series/forecast-errors';

/** E(t) after each step, and its mean Ē. */
export interface ErrorGrowth {
  /** Averaged over the starts, where their lags differ. */
  times: number[];
  errors: number[];
  meanError: number;
}

/** On all the test starts, or on `mostStarts` of them for a quick look. */
export async function errorGrowth(
  flow: Dynamics,
  test: TestSet,
  mostStarts = Infinity,
): Promise<ErrorGrowth> {
  if (test.withHistory) return errorGrowthWithHistory(flow, test, mostStarts);
  const { dimension } = test;
  const starts = thinned(test.firstRows, mostStarts);
  let states: Float64Array = new Float64Array(starts.length * dimension);
  starts.forEach((row, i) => states.set(rowOf(test, row), i * dimension));
  const lags = Float64Array.from(starts, (row) => test.lags[row]);
  let context: Context | undefined = contextAt(test, starts);
  const elapsed = new Float64Array(starts.length);
  const [times, errors]: number[][] = [[], []];

  for (let step = 1; step <= test.steps; step++) {
    states = await flow.step(states, lags, context);
    context &&= contextAfter(context, lags);
    let [count, time, relative, missed, size] = [0, 0, 0, 0, 0];
    for (let i = 0; i < starts.length; i++) {
      // Its run has ended.
      if (lags[i] === 0) continue;
      const truth = rowOf(test, starts[i] + step);
      const [miss, length] = [
        distance(truth, states.subarray(i * dimension, (i + 1) * dimension)),
        norm(truth),
      ];
      count++;
      time += elapsed[i] += lags[i];
      relative += miss / Math.max(length, test.floors?.[starts[i]] ?? 0);
      missed += miss * miss;
      size += length * length;
      lags[i] = test.lags[starts[i] + step];
    }
    if (count === 0) break;
    times.push(time / count);
    errors.push(test.pooled ? Math.sqrt(missed / size) : relative / count);
  }
  return { times, errors, meanError: mean(errors) };
}
