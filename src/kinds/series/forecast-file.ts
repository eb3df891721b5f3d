import { byColumn } from '../../data/angles';
import type { Calendar } from '../../data/calendar';
import type { Segment } from '../../data/measurements';
import { lastValues, rowAt, rowsOf, unstacked } from '../../data/rows';
import type { Dynamics } from '../../dynamics/dynamics';
import { requestAt } from '../../dynamics/forecast-request';
import { forecast, type Trajectory } from '../../dynamics/rollout';
import { InputError, quote } from '../../numerics/input-error';
import { message, type Message, setting } from '../../numerics/message';
import type { DataFile } from '../../readers/formats/data-file';
import { READING_KEYS, type ReadOptions } from '../../readers/options';
import { readForForecast } from '../../readers/read-for-forecast';
import {
  blowUpWarning,
  extrapolations,
  otherClock,
  shortHistory,
  unseenInputs,
} from '../../scoring/extrapolations';
import { endedInputs, heldInputs } from '../../scoring/ended-inputs';
import {
  type FileForecast,
  type FileForecastOptions,
  firstStretch,
  scheduleIn,
  timesByLag,
  withRmse,
} from '../file-forecast';
import type { TrainedModel } from '../run-settings';
import { delayed } from './delays';
import { residualsOf, rootMeanSquares } from './forecast-errors';

/** A delay model's other coordinates are the first one's past. */
function measuredNames({ names, experiment }: TrainedModel): string[] {
  return experiment.delays > 1 ? names.slice(0, 1) : names;
}

/** The file's first trajectory, by the model's columns. */
function readRows(
  model: TrainedModel,
  file: DataFile,
  options: ReadOptions,
  warnings: Message[],
): { rows: Segment; inputEnds: number[]; calendar?: Calendar } {
  const { columns } = model.stages[0].seen;
  const inputs = columns?.inputs.length ? columns.inputs : undefined;
  const given = Object.fromEntries(READING_KEYS.map((key) => [key, options[key]]));
  const reading = readForForecast(
    file,
    {
      timeName: columns?.time ?? '',
      stateNames: measuredNames(model),
      inputs,
      timeStep: model.experiment.timeStep,
    },
    given,
  );
  warnings.push(...reading.warnings);
  const { segments, calendar } = reading.measurements;
  return { rows: firstStretch(segments, warnings), inputEnds: reading.inputEnds, calendar };
}

/** All of `times`, and those of `others` that are not within `tolerance` of one. */
function merged(times: Float64Array, others: Float64Array, tolerance: number): Float64Array {
  const apart = others.filter(
    (time) => Math.abs(times[rowAt(times, time + tolerance)] - time) > tolerance,
  );
  return Float64Array.from([...times, ...apart]).sort();
}

/** Reads the first rows of a file as history, and runs free through the times and inputs of the rest. */
export async function forecastSeries(
  dynamics: Dynamics,
  model: TrainedModel,
  file: DataFile,
  options: FileForecastOptions,
): Promise<FileForecast> {
  const [{ seen }] = model.stages;
  const [names, { delays }] = [measuredNames(model), model.experiment];
  const { memory } = dynamics;
  const warnings: Message[] = [];
  const { rows, inputEnds, calendar } = readRows(model, file, options.reading ?? {}, warnings);
  const wanted =
    (memory?.historyRows ?? 1) +
    delays -
    1 +
    (dynamics.inputTiming ? model.experiment.inputDelay : 0);
  const { warm, times } = scheduleIn(rows, options, wanted, seen.typicalLag);
  const origin = { segment: rows, row: warm - 1 };
  const request = requestAt(origin, times);
  const unmeasured = names.find((_, k) => Number.isNaN(lastValues(request.past)[k]));
  if (unmeasured !== undefined)
    throw new InputError(
      message`The history has no value of ${quote(unmeasured)}. Fill one in, or choose a larger ${setting('warm')}.`,
    );
  if (origin.row + 1 < delays)
    throw new InputError(
      message`This model’s ${delays} delay coordinates need as many rows of history. Choose a larger ${setting('warm')}.`,
    );
  const past = delays > 1 ? delayed(request.past, delays, seen.typicalLag) : request.past;
  async function through(ends: Float64Array): Promise<Float64Array> {
    const [whole] = await forecast(dynamics, [{ ...requestAt(origin, ends), past }]);
    return whole.filter((_, i) => i % model.dimension < names.length);
  }
  const inputs = seen.columns?.inputs ?? [];
  const isDriven = inputs.some(({ isParameter }) => !isParameter);
  async function byLag(lag: number): Promise<Trajectory> {
    const shown = timesByLag(rows.times[origin.row], times, lag, names.length);
    // A step that spanned rows would miss what the inputs do there.
    const stops = isDriven ? merged(shown, times, 1e-6 * Math.min(lag, seen.typicalLag)) : shown;
    const states = unstacked(await through(stops), names.length);
    return { times: [...shown], states: Array.from(shown, (time) => states[rowAt(stops, time)]) };
  }
  const predicted = await through(times);
  const filed = { times: [...times], states: unstacked(predicted, names.length) };
  const path = { ...(options.lag ? await byLag(options.lag) : filed), calendar };
  const { states } = path;

  const clock = otherClock(rows.times, seen);
  warnings.push(
    ...(clock.length > 0 ? clock : shortHistory(dynamics, past.times, seen)),
    ...endedInputs(inputs, inputEnds, Math.min(times.at(-1)!, rows.times.at(-1)!), path),
    ...unseenInputs(inputs, rows.inputs ?? []),
    ...(times[times.length - 1] > rows.times[rows.times.length - 1] ? heldInputs(inputs) : []),
    ...extrapolations(names, [seen], isDriven ? { ...filed, calendar } : path),
    ...blowUpWarning(path),
  );
  const measured = rowsOf(rows, origin.row + 1, origin.row + 1 + times.length).states;
  const each = rootMeanSquares(
    [residualsOf(predicted, measured, byColumn(seen.columns?.angles ?? [], names.length))],
    names.length,
  );
  return {
    ...{ names, times: path.times, states: states.map((state) => [...state]), warnings },
    ...{ warm, measured, calendar, startTime: rows.times[origin.row] },
    ...withRmse(names, each),
  };
}
