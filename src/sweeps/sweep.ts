import { differences } from '../experiment/compare';
import { entriesOf, type Entry } from '../experiment/entries';
import type { Experiment } from '../experiment/experiment';
import { type PageKeys, parseLink, toLink } from '../experiment/link';
import { presetFor } from '../experiment/presets';
import { changeExperiment, CONSTANT_PREFIX } from '../experiment/resolve';
import { type Domain, formatValue, parseValue, type Value } from '../experiment/setting';
import { keyNamed, nameOf, SETTINGS } from '../experiment/settings';
import { InputError, quote } from '../numerics/input-error';

export const MOST_RUNS = 100_000;
export const SEED_COUNTS: Domain = { kind: 'integer', min: 1, max: MOST_RUNS };

/** A setting or constant, by its public name, and the values that it takes in turn. */
export interface Axis {
  name: string;
  values: Value[];
}

/** Every combination of the axes' values, for each of the base's losses and each seed. */
export interface Sweep {
  base: Experiment;
  axes: Axis[];
  /** How many, counting up from the base's seed. */
  seeds: number;
}

/** A constant's own range is checked once it is applied to its system. */
const ANY_CONSTANT: Domain = { kind: 'number', min: -1e100, max: 1e100 };

export function canVary(name: string): boolean {
  const key = keyNamed(name);
  if (!key || key === 'delays') return true;
  return key !== 'loss' && key !== 'engine' && SETTINGS[key].group !== 'source';
}

function publicName(written: string): string {
  const key = keyNamed(written);
  if (key) return nameOf(key);
  const bare = written.startsWith(CONSTANT_PREFIX)
    ? written.slice(CONSTANT_PREFIX.length)
    : written;
  return keyNamed(bare) ? written : bare;
}

/** Reads `lambda=0.5,1,2`. */
export function parseAxis(text: string): Axis {
  const [, written, list] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
  if (!written) {
    throw new InputError(
      `vary takes a name and its values, such as lambda=0.5,1,2, not ${quote(text)}.`,
    );
  }
  const name = publicName(written);
  if (!canVary(name)) {
    throw new InputError(`A sweep cannot vary ${name}. Give it as an ordinary setting.`);
  }
  const key = keyNamed(name);
  const domain = key ? SETTINGS[key].domain : ANY_CONSTANT;
  return {
    name,
    values: [...new Set(list.split(',').map((value) => parseValue(name, domain, value)))],
  };
}

export function formatAxis({ name, values }: Axis): string {
  return `${name}=${values.map(formatValue).join()}`;
}

/** The sweep of a link's `vary` and `seeds`. Semicolons stand between the axes. */
export function sweepFrom(base: Experiment, { vary, seeds = '1' }: PageKeys): Sweep {
  return {
    base,
    axes: vary === undefined ? [] : vary.split(';').map(parseAxis),
    seeds: parseValue('seeds', SEED_COUNTS, seeds) as number,
  };
}

export function sweepLink({ base, axes, seeds }: Sweep): string {
  return toLink(base, { vary: axes.map(formatAxis).join(';') || undefined, seeds: `${seeds}` });
}

/** Any problem is an InputError. */
export function sweepOfLink(link: string): Sweep {
  const { experiment, page, problems } = parseLink(link);
  if (problems.length > 0) throw new InputError(problems[0]);
  return sweepFrom(experiment, page);
}

/** The settings in which an experiment departs from its preset. */
function departures(experiment: Experiment): Entry[] {
  const { system, recipe, equations } = experiment;
  const changed = differences(experiment, presetFor(system, recipe, equations));
  return entriesOf(experiment).filter(([name]) => changed.includes(name));
}

/** The experiment at one value of each axis. A new preset keeps what the user had changed. */
export function experimentAt({ base, axes }: Sweep, values: Value[]): Experiment {
  const changesPreset = axes.some(({ name }) => name === 'system' || name === 'recipe');
  const varied = axes.map(({ name }, i) => [name, values[i]]);
  return changeExperiment(
    base,
    Object.fromEntries([...(changesPreset ? departures(base) : []), ...varied]),
  );
}
