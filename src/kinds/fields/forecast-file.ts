import { channelAt, columnNames, type State } from '../../data/space';
import { rollout } from '../../dynamics/dynamics';
import type { Engine } from '../../engines/engine';
import { withModel } from '../../experiment/build';
import type { Model } from '../../experiment/model';
import { InputError } from '../../numerics/input-error';
import { message, setting } from '../../numerics/message';
import type { DataFile } from '../../readers/formats/data-file';
import { readFieldsForForecast } from '../../readers/fields/read-for-forecast';
import { blowUpWarning, extrapolations } from '../../scoring/extrapolations';
import {
  checkOutput,
  type FileForecast,
  type FileForecastOptions,
  firstStretch,
  timesAhead,
  warmRows,
  withRmse,
} from '../file-forecast';

/** Of each channel, over the nodes that were measured. A forecast that blew up misses infinitely. */
function rootMeanSquares(forecast: State[], measured: Float32Array, channels: number): number[] {
  const [squares, counts] = [new Float64Array(channels), new Float64Array(channels)];
  const { length } = forecast[0];
  for (let i = 0; i < Math.min(measured.length, forecast.length * length); i++) {
    if (!Number.isFinite(measured[i])) continue;
    const miss = forecast[Math.floor(i / length)][i % length] - measured[i];
    const channel = channelAt(i, channels, length);
    squares[channel] += Number.isNaN(miss) ? Infinity : miss * miss;
    counts[channel]++;
  }
  return Array.from(squares, (total, channel) => Math.sqrt(total / counts[channel]));
}

/** A field needs no history: it runs free from the last of the first snapshots, through the later times. */
export async function forecastFields(
  engine: Engine,
  model: Model,
  file: DataFile,
  order: FileForecastOptions,
): Promise<FileForecast> {
  const { names, dimension } = model;
  const [{ seen }] = model.stages;
  const trained = { stateNames: names, axes: seen.axes! };
  const { segments, warnings } = readFieldsForForecast(file, trained, order.options ?? {});
  const { times: filed, states: measured } = firstStretch(segments, warnings);
  const filled = Math.floor(measured.findLastIndex(Number.isFinite) / dimension) + 1;
  const warm = warmRows(order, { length: filed.length, filled, wanted: 1 });
  const times = timesAhead(filed, warm, order, seen.typicalLag);
  checkOutput(times.length, dimension);
  const start = measured.subarray((warm - 1) * dimension, warm * dimension);
  if (!start.every(Number.isFinite)) {
    throw new InputError(
      message`The forecast starts from snapshot ${warm}, which lacks some values. Fill them in, or choose another with ${setting('warm')}.`,
    );
  }

  const lags = Array.from(times, (time, i) => time - (times[i - 1] ?? filed[warm - 1]));
  return withModel(engine, model, async (flow, { space }) => {
    const marched = await rollout(flow, start, lags);
    const path = { times: [filed[warm - 1], ...times], states: marched.states };
    warnings.push(...extrapolations(names, [seen], path), ...blowUpWarning(path));
    const states = marched.states.slice(1);
    return {
      ...{ names: columnNames(space), times: [...times], warnings },
      states: states.map((state) => [...state]),
      ...withRmse(
        names,
        rootMeanSquares(states, measured.subarray(warm * dimension), names.length),
      ),
    };
  });
}
