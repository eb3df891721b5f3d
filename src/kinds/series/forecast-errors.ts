import { type Angle, byColumn, difference } from '../../data/angles';
import type { TestSet } from '../../data/dataset';
import { type ForecastOrigin, rowsAfter, stepsAfter } from '../../data/forecast-origin';
import { timesAfter } from '../../data/lags';
import type { MeasuredRecord } from '../../data/record';
import { rowsOf, widthOf } from '../../data/rows';
import { hasDrivingInput } from '../../data/space';
import type { Dynamics } from '../../dynamics/dynamics';
import { requestAt } from '../../dynamics/forecast-request';
import { forecast } from '../../dynamics/rollout';
import { Random } from '../../numerics/random';
import { deviation, mean, norm, rootMeanSquare } from '../../numerics/statistics';
import type { ErrorGrowth } from '../../scoring/error-growth';
import { randomPartitions, type SpreadPlan } from '../../scoring/partitions';

/* Forecasts of measurements, each from the rows before its start and the inputs after it. */

const MOST_STARTS = 256;
const MOST_SPREAD_STARTS = 16;

/** Up to `count` rows, evenly spread, that lie at or after an origin and have `steps` more after them. */
export function startsAmong(
  origins: ForecastOrigin[],
  steps: number,
  count: number,
): ForecastOrigin[] {
  const rooms = origins.map((origin) => Math.max(0, stepsAfter(origin) - steps + 1));
  const total = rooms.reduce((sum, room) => sum + room, 0);
  const starts: ForecastOrigin[] = [];
  for (let i = 0, k = 0, before = 0; i < Math.min(count, total); i++) {
    const place = Math.floor((i * total) / Math.min(count, total));
    while (place >= before + rooms[k]) before += rooms[k++];
    starts.push({ ...origins[k], row: origins[k].row + place - before });
  }
  return starts;
}

/** Forecast minus measurement, row by row: NaN where nothing was measured, and Infinity once it has blown up. */
export function residualsOf(
  predicted: Float64Array,
  measured: Float64Array,
  angles: (Angle | undefined)[],
): Float64Array {
  return measured.map((value, i) => {
    if (Number.isNaN(value)) return NaN;
    if (!Number.isFinite(predicted[i])) return Infinity;
    return difference(predicted[i], value, angles[i % angles.length]);
  });
}

/** The residuals of a forecast of up to `steps` rows from each start. */
export async function forecastResiduals(
  dynamics: Dynamics,
  starts: ForecastOrigin[],
  steps: number,
  angles: Angle[],
): Promise<Float64Array[]> {
  const measured = starts.map((origin) => rowsAfter(origin, steps));
  const forecasts = await forecast(
    dynamics,
    starts.map((origin, i) => requestAt(origin, measured[i].times)),
  );
  return forecasts.map((rows, i) =>
    residualsOf(rows, measured[i].states, byColumn(angles, widthOf(measured[i]))),
  );
}

/** Each state's root mean square error over the first `steps`, in which no residual counts for more than its cap. */
export function rootMeanSquares(
  residuals: Float64Array[],
  width: number,
  steps = Infinity,
  caps?: number[],
): number[] {
  return Array.from({ length: width }, (_, k) => {
    let [squares, count] = [0, 0];
    for (const rows of residuals) {
      for (let at = k; at < Math.min(rows.length, steps * width); at += width) {
        if (Number.isNaN(rows[at])) continue;
        const residual = Math.min(Math.abs(rows[at]), caps?.[k] ?? Infinity);
        squares += residual * residual;
        count++;
      }
    }
    return Math.sqrt(squares / count);
  });
}

/** The root mean square error, with each state in units of its spread. A residual counts for at most `cap` of those. */
export function nrmseOf(
  residuals: Float64Array[],
  { profiles }: Pick<MeasuredRecord, 'profiles'>,
  steps = Infinity,
  cap = Infinity,
): number {
  const spreads = profiles.map(({ spread }) => spread);
  const relative = rootMeanSquares(
    residuals,
    spreads.length,
    steps,
    spreads.map((spread) => cap * spread),
  )
    .map((error, k) => error / spreads[k])
    .filter((error) => !Number.isNaN(error));
  return rootMeanSquare(relative);
}

/** A span that matters, of three main periods or all that there is, and the starts that have half of it ahead. */
export function spanOf(
  origins: ForecastOrigin[],
  period: number,
  count: number,
): { steps: number; starts: ForecastOrigin[] } {
  const steps = Math.min(
    3 * period,
    origins.reduce((most, origin) => Math.max(most, stepsAfter(origin)), 0),
  );
  return { steps, starts: startsAmong(origins, Math.max(1, Math.ceil(steps / 2)), count) };
}

/** As `errorGrowth`, for a test set with history. */
export async function errorGrowthWithHistory(
  dynamics: Dynamics,
  test: TestSet,
  mostStarts: number,
): Promise<ErrorGrowth> {
  const { dimension, steps, withHistory } = test;
  const starts = startsAmong(withHistory!.heldOut, 1, Math.min(mostStarts, MOST_STARTS));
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

/** As `partitionSpread`, for a test set with history. */
export async function spreadWithHistory(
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
