import { type Angle, difference } from '../data/angles';
import type { Dynamics } from '../dynamics/dynamics';
import type { ForecastRequest } from '../dynamics/forecast-request';
import { rollOut } from '../dynamics/rollout';
import { rootMeanSquare } from '../numerics/statistics';

/** A forecast to make, and what really followed. */
export interface ForecastCase {
  request: ForecastRequest;
  /** Its start's place among all the rows that are forecast. */
  place: number;
  measuredAt(step: number): ArrayLike<number>;
}

/** An entry of the state that is watched. Of a field, a few nodes stand for all. */
interface Gauge {
  entry: number;
  channel: number;
  spread: number;
  angle?: Angle;
}

/** How one kind of measurements offers its rows, for intervals, valid times and long runs. */
export interface Sampler {
  gauges: Gauge[];
  /** For each channel, whether its errors are relative. */
  isLogged: boolean[];
  isDriven: boolean;
  typicalLag: number;
  /** The rows of one main period. */
  period: number;
  heldOut: ForecastCase[];
  training: ForecastCase[];
  /** Each gauge along the longest training run. */
  series(): Float64Array[];
}

/** One forecast's errors, with a row for each lead time and a column for each gauge. NaN marks a hole. */
export interface Errors {
  place: number;
  leads: number[];
  absolute: number[][];
  /** The same, or the logarithm of the ratio in a channel whose errors are relative. */
  calibrated: number[][];
}

export async function errorsOf(
  dynamics: Dynamics,
  cases: ForecastCase[],
  { gauges, isLogged }: Sampler,
): Promise<Errors[]> {
  const errors = cases.map(({ place }): Errors => ({
    place,
    leads: [],
    absolute: [],
    calibrated: [],
  }));
  for await (const [step, states] of rollOut(
    dynamics,
    cases.map(({ request }) => request),
  )) {
    cases.forEach(({ request: { times, past }, measuredAt }, i) => {
      if (step >= times.length) return;
      const [measured, first] = [measuredAt(step), (i * states.length) / cases.length];
      const absolute = gauges.map(({ entry, angle }) =>
        Number.isFinite(states[first + entry]) || Number.isNaN(measured[entry])
          ? difference(states[first + entry], measured[entry], angle)
          : Infinity,
      );
      errors[i].leads.push(times[step] - past.times[past.times.length - 1]);
      errors[i].absolute.push(absolute);
      errors[i].calibrated.push(
        gauges.map(({ entry, channel }, g) =>
          isLogged[channel] ? Math.log1p(absolute[g] / measured[entry]) : absolute[g],
        ),
      );
    });
  }
  return errors;
}

/** Each channel's root mean square error over the first `steps` of the forecasts. */
export function rmseByChannel(
  errors: Errors[],
  steps: number,
  { gauges, isLogged }: Sampler,
): number[] {
  const rows = errors.flatMap(({ absolute }) => absolute.slice(0, steps));
  return isLogged.map((_, channel) => {
    const isKnown = (error: number, g: number): boolean =>
      gauges[g].channel === channel && !Number.isNaN(error);
    return rootMeanSquare(rows.flatMap((row) => row.filter(isKnown)));
  });
}
