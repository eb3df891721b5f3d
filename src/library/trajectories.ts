import { datesOf } from '../data/calendar';
import { OPTION_DOMAINS, type RolloutOptions, type Rows, simulateRows } from '../models/predict';
import { parseValue } from '../numerics/domain';
import { type Message, setting } from '../numerics/message';
import { asTexts, checkKeys } from './options';
import { requestOf, type Settings } from './settings';
import { withKeys, worded } from './wording';

export interface TrajectoryOptions {
  /** One number for each state; or a PDE's shape such as `'-sin(x)'`, `'named-2'` or `'random-7'`. */
  from?: readonly number[] | Float32Array | Float64Array | string;
  /** The last time. */
  to: number;
  /** The time between rows: by default, the lag of the tests. */
  lag?: number;
}

export interface Trajectory {
  /** The names of a state's entries. */
  names: string[];
  times: number[];
  /** The times as dates, where a file with dates is forecast. */
  dates?: string[];
  /** A state for each time. */
  states: number[][];
  warnings: string[];
}

/** Checks the options as the command checks its flags. */
export function checkedOptions(options: Partial<TrajectoryOptions>): RolloutOptions {
  const { from } = options;
  const numbers = asTexts(options).flatMap(([key, text]) => {
    const domain = OPTION_DOMAINS[key as keyof typeof OPTION_DOMAINS];
    return domain ? [[key, parseValue([setting(key)], domain, text)]] : [];
  });
  return { ...Object.fromEntries(numbers), from: from === undefined ? from : String(from) };
}

export function trajectoryOf(rows: Rows): Trajectory {
  const { names, times, states, warnings } = rows;
  return { names, times, ...datesOf(rows), states, warnings: warnings.map(withKeys) };
}

/** The true solution of a built-in system or of typed equations. */
export function simulate(
  settings: Settings | string,
  options: TrajectoryOptions,
): Promise<Trajectory> {
  return worded(async () => {
    checkKeys(options, ['from', 'to', 'lag']);
    const remarks: Message[] = [];
    const rows = simulateRows(await requestOf(settings, remarks), checkedOptions(options));
    return trajectoryOf({ ...rows, warnings: [...remarks, ...rows.warnings] });
  });
}
