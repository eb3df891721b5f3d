import { lagsUpTo, timesAfter } from '../data/lags';
import { stacked, unstacked } from '../data/rows';
import type { Columns, State } from '../data/space';
import type { Dynamics } from '../dynamics/dynamics';
import { forecast } from '../dynamics/rollout';
import { checkOutput, type FileForecast } from '../kinds/file-forecast';
import type { TrainedModel } from '../kinds/run-settings';
import { parseValue } from '../numerics/domain';
import { significant } from '../numerics/format-figure';
import { InputError, quote } from '../numerics/input-error';
import { changeOf, type Message, message, setting } from '../numerics/message';
import { extent } from '../numerics/statistics';
import { ANY_NUMBER } from '../problems/constants';
import { listNames } from '../readers/options';
import { blowUpWarning, extrapolations, unseenInputs } from '../scoring/extrapolations';

type Assignments = [name: string, text: string][];

interface StepOptions {
  step: Assignments;
  /** The values of inputs before the step, in place of their means. */
  constants: Assignments;
  /** What the model settles from. */
  start?: State;
  to?: number;
  lag?: number;
}

/** The rows that a model is given to come to rest in, tried in turn. */
const PATIENCE = [500, 4000, 32_000];
const FLAT_ROWS = 300;
/** The fewest rows of a response, and the rows of one that never settles. */
const [FEWEST_ROWS, OPEN_ENDED_ROWS] = [20, 200];
/** `AT_REST` is a fraction of a state's range in training, and `SETTLED` of the response's range. */
const [AT_REST, SETTLED] = [1e-3, 0.02];
/** Inputs are linear between rows, so a step is a ramp over this fraction of a row. */
const INSTANT = 1e-6;

function withValues(inputs: Columns['inputs'], usual: number[], given: Assignments): number[] {
  const names = inputs.map(({ name }) => name);
  const values = [...usual];
  for (const [name, text] of given) {
    if (!names.includes(name))
      throw new InputError(`This model has no input ${quote(name)}. It has ${listNames(names)}.`);
    values[names.indexOf(name)] = parseValue(name, ANY_NUMBER, text) as number;
  }
  return values;
}

/** How many rows pass before every state stays near its last value, by a part of its own swing. */
function rowsToSettle(states: State[]): number {
  const last = states[states.length - 1];
  const swings = last.map((_, k) => {
    const [low, high] = extent(states.map((state) => state[k]));
    return high - low;
  });
  const strays = (state: State): boolean =>
    state.some((value, k) => Math.abs(value - last[k]) > SETTLED * swings[k]);
  return states.findLastIndex(strays) + 1;
}

/** Lets a model come to rest under steady inputs, and then steps some of them at t = 0. */
export async function stepResponse(
  dynamics: Dynamics,
  { stages: [{ seen }], experiment, names, dimension }: TrainedModel,
  options: StepOptions,
): Promise<FileForecast> {
  const { typicalLag, columns, states: ranges } = seen;
  const inputs = columns?.inputs ?? [];
  if (inputs.length === 0)
    throw new InputError(
      message`This model has no input to step. Give it a start with ${setting('from')}, or train one with ${setting('input')}.`,
    );
  if (options.step.length === 0)
    throw new InputError(message`${setting('step')} needs an input and its value.`);
  const means = inputs.map(({ mean, range: [low, high] }) => mean ?? (low + high) / 2);
  const before = withValues(inputs, means, options.constants);
  const after = withValues(inputs, before, options.step);
  const start = options.start ?? Float64Array.from(ranges, ([low, high]) => (low + high) / 2);
  const flatRows = FLAT_ROWS + (dynamics.memory?.historyRows ?? 0) + (experiment.inputDelay || 0);
  const even = (rows: number): number[] => Array<number>(rows).fill(typicalLag);

  /** The states after each lag of `waiting`, which ends at t = 0, and then after each of `lags`. */
  async function run(waiting: number[], lags: number[] = []): Promise<State[]> {
    const first = -(timesAfter(waiting).at(-1) ?? 0);
    const past = {
      trajectory: 0,
      times: new Float64Array(flatRows).map((_, i) => first - (flatRows - 1 - i) * typicalLag),
      states: stacked(Array(flatRows).fill(start)),
      inputs: stacked(Array(flatRows).fill(before)),
    };
    const times = Float64Array.from([
      ...timesAfter(waiting, first).with(-1, 0),
      ...timesAfter(lags),
    ]);
    const isStepped = (time: number): boolean => lags.length > 0 && time >= 0;
    const values = stacked(Array.from(times, (time) => (isStepped(time) ? after : before)));
    const request = { past, lags: [...waiting, ...lags], times, inputs: values };
    return unstacked((await forecast(dynamics, [request]))[0], dimension);
  }

  /** The first run that ends at rest, if any does. */
  async function untilRest(
    runFor: (rows: number) => Promise<State[]>,
  ): Promise<State[] | undefined> {
    for (const rows of PATIENCE) {
      const states = await runFor(rows + flatRows);
      const last = states[states.length - 1];
      if (!last.every(Number.isFinite)) return undefined;
      const isNear = (state: State): boolean =>
        ranges.every(
          ([low, high], k) => Math.abs(state[k] - last[k]) <= AT_REST * (high - low || 1),
        );
      if (states.slice(-rows / 2).every(isNear)) return states;
    }
  }

  const settling = await untilRest((rows) => run(even(rows)));
  const jump = experiment.inputHold === 'step' ? typicalLag : INSTANT * typicalLag;
  const waiting = [...even(settling?.length ?? 0), jump];
  const respond = async (lags: number[]): Promise<State[]> =>
    (await run(waiting, lags)).slice(waiting.length - 1);
  async function usualEnd(): Promise<number> {
    const response = await untilRest((rows) => respond(even(rows)));
    const rows = response ? Math.max(FEWEST_ROWS, 1.5 * rowsToSettle(response)) : OPEN_ENDED_ROWS;
    const lag = options.lag ?? typicalLag;
    return significant(Math.ceil((rows * typicalLag) / lag) * lag, 12);
  }
  const to = options.to ?? (await usualEnd());
  const lags = lagsUpTo(to, () => options.lag ?? typicalLag);
  checkOutput(lags.length, dimension);
  const path = { times: [0, ...timesAfter(lags)].with(-1, to), states: await respond(lags) };

  const assumed = inputs.flatMap(({ name }, k): Message[] =>
    options.constants.some(([given]) => given === name)
      ? []
      : [
          message`Before the step, ${quote(name)} is ${significant(before[k])}. For another value, ${changeOf('const', `${name}=VALUE`)}.`,
        ],
  );
  const restless = message`The model does not come to rest under those inputs, so the step starts from a flat history at ${Array.from(start, (value) => significant(value)).join(', ')}. For another, ${changeOf('from')}.`;
  return {
    names,
    times: path.times,
    states: path.states.map((state) => [...state]),
    warnings: [
      ...assumed,
      ...(settling ? [] : [restless]),
      ...unseenInputs(inputs, [...before, ...after]),
      ...extrapolations(names, [seen], path),
      ...blowUpWarning(path),
    ],
  };
}
