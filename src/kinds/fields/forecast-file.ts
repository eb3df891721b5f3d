import { channelAt, columnNames, type State } from '../../data/space';
import type { Dynamics } from '../../dynamics/dynamics';
import { rollout, type Trajectory } from '../../dynamics/rollout';
import { InputError } from '../../numerics/input-error';
import { message, setting } from '../../numerics/message';
import { readFieldsForForecast } from '../../readers/fields/read-for-forecast';
import type { DataFile } from '../../readers/formats/data-file';
import { blowUpWarning, extrapolations, otherClock } from '../../scoring/extrapolations';
import {
  type FileForecast,
  type FileForecastOptions,
  firstStretch,
  scheduleIn,
  timesByLag,
  withRmse,
} from '../file-forecast';
import type { TrainedModel } from '../run-settings';

/** Each channel's root mean square error, over the nodes that were measured. A forecast that blew up has an infinite error. */
function rootMeanSquares(forecast: State[], measured: Float32Array, channels: number): number[] {
  const [squares, counts] = [new Float64Array(channels), new Float64Array(channels)];
  const { length } = forecast[0];
  for (let i = 0; i < Math.min(measured.length, forecast.length * length); i++) {
    if (!Number.isFinite(measured[i])) continue;
    const residual = forecast[Math.floor(i / length)][i % length] - measured[i];
    const channel = channelAt(i, channels, length);
    squares[channel] += Number.isNaN(residual) ? Infinity : residual * residual;
    counts[channel]++;
  }
  return Array.from(squares, (total, channel) => Math.sqrt(total / counts[channel]));
}

/** A field needs no history: it runs free from the last of the first snapshots, through the later times. */
export async function forecastFields(
  dynamics: Dynamics,
  model: TrainedModel,
  file: DataFile,
  options: FileForecastOptions,
): Promise<FileForecast> {
  const { names, dimension } = model;
  const [{ seen }] = model.stages;
  const { timeStep } = model.experiment;
  const trained = { stateNames: names, axes: seen.axes!, timeStep, typicalLag: seen.typicalLag };
  const { segments, calendar, warnings } = readFieldsForForecast(
    file,
    trained,
    options.reading ?? {},
  );
  const stretch = firstStretch(segments, warnings);
  const { times: filed, states: measured } = stretch;
  const { warm, times } = scheduleIn(stretch, options, 1, seen.typicalLag);
  const start = measured.subarray((warm - 1) * dimension, warm * dimension);
  if (!start.every(Number.isFinite)) {
    throw new InputError(
      message`The forecast starts from snapshot ${warm}, which lacks some values. Fill them in, or choose another with ${setting('warm')}.`,
    );
  }

  const first = filed[warm - 1];
  async function through(ends: Float64Array): Promise<Trajectory> {
    const lags = Array.from(ends, (time, i) => time - (ends[i - 1] ?? first));
    return { ...(await rollout(dynamics, start, lags)), times: [first, ...ends] };
  }
  const compared = await through(times);
  const { lag } = options;
  const shown = lag ? await through(timesByLag(first, times, lag, dimension)) : compared;
  const path = { ...shown, calendar };
  warnings.push(
    ...otherClock(filed, seen),
    ...extrapolations(names, [seen], path),
    ...blowUpWarning(path),
  );
  const [states, later] = [path.states.slice(1), measured.subarray(warm * dimension)];
  return {
    names: columnNames(dynamics.space),
    times: path.times.slice(1),
    calendar,
    warnings,
    states: states.map((state) => [...state]),
    ...{ warm, measured: later, startTime: first },
    ...withRmse(names, rootMeanSquares(compared.states.slice(1), later, names.length)),
  };
}
