import { lagsUpTo, timesAfter } from '../data/lags';
import { columnNames, type Columns, dimensionOf, type State, usualParameters } from '../data/space';
import { rollout } from '../dynamics/rollout';
import type { Engine } from '../engines/engine';
import { kindOf, problemOf } from '../kinds';
import { checkOutput, type FileForecast, type FileForecastOptions } from '../kinds/file-forecast';
import type { RunSettings, TrainedModel } from '../kinds/run-settings';
import { type Domain, parseValue } from '../numerics/domain';
import { InputError, quote, within } from '../numerics/input-error';
import { changeOf, type Message, message, setting } from '../numerics/message';
import { ANY_NUMBER } from '../problems/constants';
import { parseStart, startForm } from '../problems/initial-conditions/starts';
import type { Problem } from '../problems/problem';
import { systemOf } from '../problems/systems';
import type { DataFile } from '../readers/formats/data-file';
import { blowUpWarning, outsideTraining, unseenContext } from '../scoring/extrapolations';
import { intervalAround } from '../scoring/intervals';
import { onGrid, withModel, withParameter } from './model';
import { stepResponse } from './step-response';

/* `simulate` and `predict`, for the command and the library alike. */

/** The values that the numbers among the options may take. */
export const OPTION_DOMAINS = {
  to: { kind: 'number', min: 0, max: 1e100 },
  lag: { kind: 'number', min: 1e-100, max: 1e100 },
  warm: { kind: 'integer', min: 1, max: 1e9 },
  interval: { kind: 'number', min: 0.01, max: 0.999 },
  grid: { kind: 'integer', min: 16, max: 1024 },
} satisfies Record<string, Domain>;

export interface RolloutOptions {
  /** What `parseStart` takes. */
  from?: string;
  to?: number;
  lag?: number;
}

export interface PredictionOptions extends RolloutOptions, FileForecastOptions {
  data?: DataFile;
  grid?: number;
  /** The chance that the interval should hold the truth, if one is wanted. */
  interval?: number;
  constants: [name: string, text: string][];
  /** The values that inputs step to. */
  step?: [name: string, text: string][];
}

/** A table with a row for each time, and a column for each name. */
export type Rows = FileForecast;

function startOf(
  text: string | undefined,
  problem: Problem,
  warnings: Message[],
  source: Message = [setting('from')],
): State {
  if (text !== undefined) return within(source, () => parseStart(text, problem));
  const [usual] = problem.starts;
  if (usual?.remark) warnings.push(message`${usual.remark} Give ${setting('from')} for another.`);
  if (usual) return usual.state;
  throw new InputError(
    message`A model of measurements has no start of its own. Give ${setting('from')} ${startForm(problem)}.`,
  );
}

/** The lags to `to`, and the times of the rows that they make. */
function lagsAndTimes(
  problem: Problem,
  to: number,
  lag?: number,
): { lags: number[]; times: number[] } {
  const lags = lag === undefined ? problem.lagsUpTo(to) : lagsUpTo(to, () => lag);
  checkOutput(lags.length, dimensionOf(problem.space));
  // The sum of the lags may be off the end by a rounding.
  return { lags, times: [0, ...timesAfter(lags)].with(-1, to) };
}

function tabulate({ space }: Problem, times: number[], states: State[], warnings: Message[]): Rows {
  return { names: columnNames(space), times, states: states.map((state) => [...state]), warnings };
}

/** The true solution, or with `endOnly` just its last row. */
export function simulateRows(
  { experiment, page }: { experiment: RunSettings; page: { start?: string } },
  { from, to, lag }: RolloutOptions,
  endOnly = false,
): Rows {
  if (to === undefined) throw new InputError(message`Give the last time with ${setting('to')}.`);
  const [system, problem] = [systemOf(experiment), problemOf(experiment)];
  const warnings: Message[] = [];
  const source = from === undefined ? 'The link’s start' : undefined;
  const start = startOf(from ?? page.start, problem, warnings, source);
  const times = endOnly ? [to] : lagsAndTimes(problem, to, lag).times;
  return tabulate(problem, times, system.solve(start, times), warnings);
}

/** The values of a measured model's parameters. Throws an InputError if it needs more than that. */
function parametersFor(
  columns: Columns,
  constants: PredictionOptions['constants'],
  warnings: Message[],
): number[] | undefined {
  const { inputs } = columns;
  const driving = inputs.find(({ isParameter }) => !isParameter);
  if (driving)
    throw new InputError(
      message`This model is driven by ${quote(driving.name)}. Give a file that has it with ${setting('data')}, or a step in it with ${setting('step')}.`,
    );
  const given = new Map(constants);
  const stray = [...given.keys()].find((key) => !inputs.some(({ name }) => name === key));
  if (stray !== undefined) throw new InputError(`This model has no parameter ${quote(stray)}.`);
  return usualParameters(columns)?.map((middle, k) => {
    const { name, range } = inputs[k];
    if (!given.has(name))
      warnings.push(
        message`${name} is taken to be ${middle}. For another value, ${changeOf('const', `${name}=VALUE`)}.`,
      );
    const value = parseValue(name, ANY_NUMBER, given.get(name) ?? `${middle}`) as number;
    warnings.push(
      ...unseenContext({ names: [], sides: [], parameters: [{ name, value, range }] }, 0),
    );
    return value;
  });
}

async function predictFromState(
  engine: Engine,
  saved: TrainedModel,
  options: PredictionOptions,
): Promise<Rows> {
  const { from, to, lag, grid, constants } = options;
  if (to === undefined)
    throw new InputError(
      message`Give the last time with ${setting('to')}, or a file to forecast with ${setting('data')}.`,
    );

  const warnings: Message[] = [];
  const { columns } = saved.stages[0].seen;
  const parameters = columns && parametersFor(columns, constants, warnings);
  const slid = columns
    ? saved
    : constants.reduce((moved, [name, text]) => withParameter(moved, name, text), saved);
  const model = grid === undefined ? slid : onGrid(slid, grid);
  return withModel(engine, model, async (dynamics, problem) => {
    const start = startOf(from, problem, warnings);
    if (dynamics.memory?.hiddenStates)
      warnings.push(
        message`This model has hidden states, so it assumes a history at rest at the start. To give it a real one, use ${setting('data')}.`,
      );
    const { lags, times } = lagsAndTimes(problem, to, lag);
    const { states } = await rollout(dynamics, start, lags, { parameters });
    const seen = model.stages.map((stage) => stage.seen);
    warnings.push(
      ...outsideTraining(problem, seen, { times, states }),
      ...blowUpWarning({ times, states }),
    );
    return tabulate(problem, times, states, warnings);
  });
}

async function bareRows(
  engine: Engine,
  model: TrainedModel,
  options: PredictionOptions,
): Promise<Rows> {
  const { data, from, constants, step } = options;
  if (data === undefined && options.warm !== undefined)
    throw new InputError(
      message`${setting('warm')} counts rows of a file. Give one with ${setting('data')}.`,
    );
  if (step && data !== undefined)
    throw new InputError(message`Give only one of ${setting('step')} and ${setting('data')}.`);
  if (step)
    return withModel(engine, model, (dynamics, problem) => {
      const start = from === undefined ? undefined : startOf(from, problem, []);
      return stepResponse(dynamics, model, { ...options, step, start });
    });
  if (data === undefined) return predictFromState(engine, model, options);
  if (constants.length > 0)
    throw new InputError(
      message`With ${setting('data')}, parameters are columns of the file. Leave out ${setting('const')}.`,
    );
  if (from !== undefined)
    throw new InputError(message`Give only one of ${setting('from')} and ${setting('data')}.`);
  const { measured } = kindOf(model.experiment);
  if (!measured)
    throw new InputError(
      message`Only a model of measurements forecasts a file. Give this one a start with ${setting('from')}.`,
    );
  return withModel(engine, model, (dynamics) =>
    measured.forecastFile(dynamics, model, data, options),
  );
}

/** The same rows, with the interval around them. */
export function withInterval(
  rows: Rows,
  { calibration, names }: TrainedModel,
  level?: number,
): Rows {
  if (!calibration)
    throw new InputError(
      'This model has no record of its errors, so it has no interval. Only a model of measurements has one, and an older file gets it by training again.',
    );
  const { times, startTime = times[0], states, warnings } = rows;
  // A forecast of delay coordinates shows only the first.
  const isLogged = calibration.isLogged.slice(0, Math.min(names.length, states[0].length));
  const doubts = calibration.isHeldOut
    ? []
    : [
        'Nothing was held out, so the interval comes from the rows that the model was fitted to, and may be too narrow.',
      ];
  return {
    ...rows,
    ...intervalAround(
      { ...calibration, isLogged },
      times.map((time) => time - startTime),
      states,
      level,
    ),
    warnings: [...warnings, ...doubts],
  };
}

/** A model's trajectory from a start, its response to a step, or its forecast of a file. */
export async function predictRows(
  engine: Engine,
  model: TrainedModel,
  options: PredictionOptions,
): Promise<Rows> {
  const rows = await bareRows(engine, model, options);
  return options.interval === undefined ? rows : withInterval(rows, model, options.interval);
}
