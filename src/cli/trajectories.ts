import { toCsv } from '../data/csv';
import { lagsUpTo, timesAfter, usualLagsUpTo } from '../data/marching';
import { systemOf } from '../data/simulated';
import { loadWasmEngine } from '../engines/load-engine';
import { parseShape } from '../equations/parse-shape';
import { withPredictor } from '../evaluation/predictor';
import { extrapolations, lagsFor, rollout, type Trajectory } from '../evaluation/rollout';
import { parseDecimal } from '../experiment/setting';
import { InputError, quote } from '../numerics/input-error';
import type { State, System } from '../systems/system';
import { readModel, within } from './files';
import type { SettingFlags } from './flags';
import { printJson, warn } from './output';
import { readRequest } from './request';

interface TrajectoryFlags extends SettingFlags {
  from?: string;
  to: number;
  lag?: number;
  json?: boolean;
}

/** A system, or what a model of measurements knows of one. */
type StateSpace = Pick<System, 'dimension' | 'names'> & Partial<System>;

/** Beyond this the output would not fit in a string. */
const MOST_VALUES = 20_000_000;

function startOf(text: string | undefined, { dimension, names, starts, field }: StateSpace): State {
  const wanted = field
    ? `${dimension} numbers with commas between, or a shape such as "-sin(x)"`
    : `a number for each of ${names.join(', ')} (${dimension} in all), with commas between`;
  if (text === undefined) {
    if (starts) return starts[0].state;
    throw new InputError(`A model of measurements has no start of its own. Give --from ${wanted}.`);
  }
  const values = Float64Array.from(text.split(','), parseDecimal);
  const isList = values.every(Number.isFinite);
  if (isList && values.length === dimension) return values;
  if (field && (!isList || values.length === 1)) {
    return within('--from', () => field.project(parseShape(text)));
  }
  throw new InputError(`--from must be ${wanted}, not ${quote(text)}.`);
}

function timesUpTo(end: number, lags: number[], { dimension }: StateSpace): number[] {
  if (lags.length * dimension > MOST_VALUES) {
    throw new InputError(
      `${lags.length} states of ${dimension} values are too many to print. Choose an earlier --to or a longer --lag.`,
    );
  }
  // The sum of the lags may miss the end by a rounding.
  return [0, ...timesAfter(lags)].with(-1, end);
}

function printCsv({ dimension, names }: StateSpace, { times, states }: Trajectory): void {
  const columns = Array.from({ length: dimension }, (_, i) =>
    names.length === dimension ? names[i] : `${names[0]}${i + 1}`,
  );
  const rows = times.map((time, row) => [time, ...states[row]]);
  process.stdout.write(toCsv(['t', ...columns], rows));
}

export function simulate(source: string | undefined, flags: TrajectoryFlags): void {
  const { experiment } = readRequest(source, flags);
  const { from, to, lag, json } = flags;
  const system = systemOf(experiment);
  const start = startOf(from, system);
  if (json) return printJson({ time: to, state: [...system.solve(start, [to])[0]] });
  const lags = lag === undefined ? usualLagsUpTo(experiment, to) : lagsUpTo(to, () => lag);
  const times = timesUpTo(to, lags, system);
  printCsv(system, { times, states: system.solve(start, times) });
}

export async function predict(
  path: string,
  { from, to, lag, json }: TrajectoryFlags,
): Promise<void> {
  const { model } = readModel(path);
  const space = model.experiment.system === 'data' ? model : systemOf(model.experiment);
  const start = startOf(from, space);
  const lags = lagsFor(model, to, lag);
  const times = timesUpTo(to, lags, space);
  const { states } = await withPredictor(await loadWasmEngine(), model, ({ hop }) =>
    rollout(hop, start, lags),
  );
  if (lags.length > 0) extrapolations(model, { times, states }).forEach(warn);
  const blowUp = states.findIndex((state) => !state.every(Number.isFinite));
  if (blowUp >= 0) {
    warn(
      `The prediction blows up at t = ${Number(times[blowUp].toPrecision(4))}, and has no values from there on.`,
    );
  }
  if (json) printJson({ times, states: states.map((state) => [...state]) });
  else printCsv(space, { times, states });
}
