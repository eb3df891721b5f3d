import { byColumn } from '../../data/angles';
import type { Segment } from '../../data/measurements';
import { lastValues, rowsOf, widthOf } from '../../data/rows';
import { forecast } from '../../dynamics/dynamics';
import { requestAt } from '../../dynamics/forecast-request';
import type { Engine } from '../../engines/engine';
import { unpackModel, withModel } from '../../experiment/build';
import type { Model } from '../../experiment/model';
import { lacksHistory } from '../../networks/latent/forecaster';
import { rowsRead } from '../../networks/latent/layout';
import { InputError, quote } from '../../numerics/input-error';
import { message, type Message, setting } from '../../numerics/message';
import { extent } from '../../numerics/statistics';
import type { DataFile } from '../../readers/formats/data-file';
import { READING_KEYS, type ReadOptions } from '../../readers/options';
import { readForForecast } from '../../readers/read-for-forecast';
import { blowUpWarning, extrapolations } from '../../scoring/extrapolations';
import { forecastFields } from '../fields/forecast-file';
import {
  type FileForecast,
  type FileForecastOptions,
  firstStretch,
  timesAhead,
  warmRows,
  withRmse,
} from '../file-forecast';
import { delayed } from './delays';
import { residualsOf, rootMeanSquares } from './forecast-errors';

/** A delay model's other coordinates are the first one's past. */
function measuredNames({ names, experiment }: Model): string[] {
  return experiment.delays > 1 ? names.slice(0, 1) : names;
}

/** The file's first trajectory, by the model's columns. */
function readRows(
  model: Model,
  file: DataFile,
  options: ReadOptions,
  warnings: Message[],
): Segment {
  const { columns } = model.stages[0].seen;
  const inputs = columns?.inputs.length ? columns.inputs : undefined;
  const given = Object.fromEntries(READING_KEYS.map((key) => [key, options[key]]));
  const reading = readForForecast(
    file,
    { timeName: columns?.time ?? '', stateNames: measuredNames(model), inputs },
    given,
  );
  warnings.push(...reading.warnings);
  return firstStretch(reading.measurements.segments, warnings);
}

function inputWarnings(
  { stages: [{ seen }] }: Model,
  { inputs, times }: Segment,
  last: number,
): string[] {
  return (seen.columns?.inputs ?? []).flatMap(
    ({ name, isParameter, range: [low, high] }, k, { length }) => {
      const [least, most] = extent(inputs!, k, length);
      const short = (value: number): number => Number(value.toPrecision(3));
      return [
        Math.max(low - least, most - high) > 0.05 * (high - low) &&
          `${quote(name)} goes outside the values that training saw (${short(low)} to ${short(high)}).`,
        !isParameter &&
          last > times[times.length - 1] &&
          `Past the file’s end, ${quote(name)} is held at its last value.`,
      ].filter((warning) => warning !== false);
    },
  );
}

/** Reads the first rows of a file as history, and runs free through the times and inputs of the rest. */
export async function forecastFile(
  engine: Engine,
  model: Model,
  file: DataFile,
  order: FileForecastOptions,
): Promise<FileForecast> {
  if (model.experiment.system !== 'data')
    throw new InputError(
      message`Only a model of measurements forecasts a file. Give this one a start with ${setting('from')}.`,
    );
  const [{ seen }] = model.stages;
  if (seen.axes) return forecastFields(engine, model, file, order);
  const [names, { delays }] = [measuredNames(model), model.experiment];
  const layout = unpackModel(model).method.latent?.layout;
  const warnings: Message[] = [];
  const rows = readRows(model, file, order.options ?? {}, warnings);
  const wanted = (layout ? rowsRead(layout) : 1) + delays - 1;
  const filled =
    Math.floor(rows.states.findLastIndex((value) => !Number.isNaN(value)) / widthOf(rows)) + 1;
  const warm = warmRows(order, { length: rows.times.length, filled, wanted });
  const origin = { segment: rows, row: warm - 1 };
  const times = timesAhead(rows.times, warm, order, seen.typicalLag);

  const question = requestAt(origin, times);
  const unmeasured = names.find((_, k) => Number.isNaN(lastValues(question.past)[k]));
  if (unmeasured !== undefined)
    throw new InputError(
      message`The history has no value of ${quote(unmeasured)}. Fill one in, or choose a larger ${setting('warm')}.`,
    );
  if (origin.row + 1 < delays)
    throw new InputError(
      message`This model’s ${delays} delay coordinates need as many rows of history. Choose a larger ${setting('warm')}.`,
    );
  if (layout && lacksHistory(layout, seen.typicalLag, question.past.times)) {
    const fallback =
      layout.hidden > 0
        ? 'takes the system to have been at rest before'
        : 'starts from the last row as it stands';
    warnings.push(
      `The model would like ${wanted} rows of history and has ${origin.row + 1}, so it ${fallback}.`,
    );
  }
  const past = delays > 1 ? delayed(question.past, delays, seen.typicalLag) : question.past;
  const [whole] = await withModel(engine, model, (flow) => forecast(flow, [{ ...question, past }]));
  const predicted = whole.filter((_, i) => i % model.dimension < names.length);

  const states = Array.from(times, (_, row) =>
    predicted.subarray(row * names.length, (row + 1) * names.length),
  );
  const path = { times: [...times], states };
  warnings.push(
    ...inputWarnings(model, rows, times[times.length - 1]),
    ...extrapolations(names, [seen], path),
    ...blowUpWarning(path),
  );
  const measured = rowsOf(rows, origin.row + 1, origin.row + 1 + times.length).states;
  const each = rootMeanSquares(
    [residualsOf(predicted, measured, byColumn(seen.columns?.angles ?? [], names.length))],
    names.length,
  );
  return {
    ...{ names, times: path.times, states: states.map((state) => [...state]), warnings },
    ...withRmse(names, each),
  };
}
