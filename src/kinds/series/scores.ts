import { byColumn } from '../../data/angles';
import type { TestSet } from '../../data/dataset';
import { type ForecastOrigin, rowsAfter } from '../../data/forecast-origin';
import { timesAfter } from '../../data/lags';
import { rowsOf } from '../../data/rows';
import { hasDrivingInput } from '../../data/space';
import type { Dynamics } from '../../dynamics/dynamics';
import { requestAt } from '../../dynamics/forecast-request';
import { forecast } from '../../dynamics/rollout';
import { Random } from '../../numerics/random';
import { deviation, mean, norm } from '../../numerics/statistics';
import { randomPartitions } from '../../scoring/partitions';
import type { ErrorGrowth, SpreadPlan } from '../../scoring/scores';
import { forecastResiduals, residualsOf, startsAmong } from './forecast-errors';

const [MOST_STARTS, MOST_FITTED_STARTS] = [256, 24];

const MOST_SPREAD_STARTS = 16;

/** E(t), from forecasts that read the history before their origin. */
export async function errorGrowth(
  dynamics: Dynamics,
  test: TestSet,
  mostStarts = Infinity,
): Promise<ErrorGrowth> {
  const { dimension, steps, withHistory } = test;
  // Equations find their hidden states by a fit, at each start.
  const most = dynamics.equations && dynamics.memory ? MOST_FITTED_STARTS : MOST_STARTS;
  const starts = startsAmong(withHistory!.heldOut, 1, Math.min(mostStarts, most));
  const residuals = await forecastResiduals(dynamics, starts, steps, withHistory!.columns.angles);
  const [times, errors]: number[][] = [[], []];
  for (let step = 1; step <= steps; step++) {
    const [elapsed, deviations, sizes]: number[][] = [[], [], []];
    for (const [i, { segment, row }] of starts.entries()) {
      if (row + step >= segment.times.length) continue;
      elapsed.push(segment.times[row + step] - segment.times[row]);
      for (const [k, value] of rowsOf(segment, row + step, row + step + 1).states.entries()) {
        if (Number.isNaN(value)) continue;
        deviations.push(residuals[i][(step - 1) * dimension + k]);
        sizes.push(value);
      }
    }
    if (sizes.length === 0) continue;
    times.push(mean(elapsed));
    errors.push(norm(deviations) / norm(sizes));
  }
  return { times, errors, meanError: mean(errors) };
}

/** Random times that end with `times`. Inputs bend at each row, so with them every row is kept, and each lag is cut in two. */
function randomTimes(
  plan: SpreadPlan,
  { segment, row }: ForecastOrigin,
  times: Float64Array,
  isDriven: boolean,
): Float64Array[] {
  const start = segment.times[row];
  const lags = times.map((time, i) => time - (times[i - 1] ?? start));
  if (!isDriven)
    return randomPartitions(plan, lags, plan.partitions).map((cut) =>
      Float64Array.from(timesAfter(cut, start)),
    );
  const random = new Random(plan.seed, 'partitions');
  return Array.from({ length: plan.partitions }, () =>
    Float64Array.from(
      [...times].flatMap((time, i) => [time - lags[i] * random.uniform(0.1, 0.9), time]),
    ),
  );
}

/** σ, from forecasts that read the history before their origin. */
export async function partitionSpread(
  dynamics: Dynamics,
  test: TestSet,
  plan: SpreadPlan,
): Promise<number> {
  const { dimension, steps, withHistory } = test;
  const { heldOut, columns } = withHistory!;
  const isDriven = hasDrivingInput(columns);
  const spreads: number[] = [];
  for (const origin of startsAmong(heldOut, steps, MOST_SPREAD_STARTS)) {
    const { times, states } = rowsAfter(origin, steps);
    const forecasts = await forecast(
      dynamics,
      randomTimes(plan, origin, times, isDriven).map((cut) => requestAt(origin, cut)),
    );
    const errors = forecasts.map((rows) =>
      norm(
        residualsOf(
          rows.subarray(-dimension),
          states.subarray(-dimension),
          byColumn(columns.angles, dimension),
        ).filter((residual) => !Number.isNaN(residual)),
      ),
    );
    spreads.push(deviation(errors));
  }
  return mean(spreads) / (norm(test.states) / Math.sqrt(test.lags.length));
}
