import { type Angle, byColumn, difference } from '../../data/angles';
import { type ForecastOrigin, rowsAfter, stepsAfter } from '../../data/forecast-origin';
import type { Segment } from '../../data/measurements';
import type { MeasuredRecord } from '../../data/record';
import { filledStates, widthOf } from '../../data/rows';
import type { Dynamics } from '../../dynamics/dynamics';
import { requestAt } from '../../dynamics/forecast-request';
import { forecast } from '../../dynamics/rollout';
import { rootMeanSquare, sum } from '../../numerics/statistics';

/* Forecasts of measurements, each from the rows before its start and the inputs after it. */

/** An origin at the first row of each segment. */
export function originsOf(segments: Segment[]): ForecastOrigin[] {
  return segments.map((segment) => ({ segment, row: 0 }));
}

/** The origins of the training segments, with missing states filled in for a regression. */
export function filledOrigins({ training, profiles }: MeasuredRecord): ForecastOrigin[] {
  const centres = profiles.map(({ centre }) => centre);
  return originsOf(
    training.map((segment) => ({ ...segment, states: filledStates(segment, centres) })),
  );
}

/** Up to `count` rows, evenly spread, that lie at or after an origin and have `steps` more after them. */
export function startsAmong(
  origins: ForecastOrigin[],
  steps: number,
  count: number,
): ForecastOrigin[] {
  const rooms = origins.map((origin) => Math.max(0, stepsAfter(origin) - steps + 1));
  const total = sum(rooms);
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

/** The steps to score, which are three main periods or all the rows, and starts with at least half as many ahead. */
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
