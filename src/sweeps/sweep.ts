import type { Experiment } from '../experiment/experiment';
import { type PageKeys, parseLink, toLink } from '../experiment/links/link';
import { changeExperiment } from '../experiment/settings/change';
import {
  keyNamed,
  keyNamedIn,
  nameIn,
  nameOfConstant,
  withoutPrefix,
} from '../experiment/settings/names';
import { usersEntries } from '../experiment/settings/ownership';
import { noiseChangesPreset, presetOf } from '../experiment/settings/presets';
import { SETTINGS } from '../experiment/settings/table';
import { type Domain, formatValue, parseValue, type Value } from '../numerics/domain';
import { InputError, quote } from '../numerics/input-error';
import { ANY_NUMBER } from '../problems/constants';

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
  /** The number of seeds, counting up from the base's. */
  seeds: number;
}

export function canVary(name: string): boolean {
  const key = keyNamed(name);
  if (!key || key === 'delays') return true;
  return (
    !SETTINGS[key].isRecord &&
    key !== 'loss' &&
    key !== 'engine' &&
    SETTINGS[key].group !== 'source'
  );
}

/** A name that means the same in any experiment. */
function publicName(written: string, base: Experiment): string {
  const key = keyNamedIn(base, written);
  return key ? nameIn(base, key) : nameOfConstant(withoutPrefix(written));
}

/** Reads `lambda=0.5,1,2`. */
export function parseAxis(text: string, base: Experiment): Axis {
  const [, written, list] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
  if (!written) {
    throw new InputError(
      `vary takes a name and its values, such as lambda=0.5,1,2, not ${quote(text)}.`,
    );
  }
  const name = publicName(written, base);
  if (!canVary(name)) {
    throw new InputError(`A sweep cannot vary ${name}. Give it as an ordinary setting.`);
  }
  const key = keyNamed(name);
  // A constant's own range is checked once it is applied to its system.
  const domain = key ? SETTINGS[key].domain : ANY_NUMBER;
  const texts = list.replace(/,\s*$/, '').split(',');
  return { name, values: [...new Set(texts.map((value) => parseValue(name, domain, value)))] };
}

export function formatAxis({ name, values }: Axis): string {
  return `${name}=${values.map(formatValue).join()}`;
}

/** The sweep of a link's `vary` and `seeds`. Semicolons stand between the axes. */
export function sweepFrom(base: Experiment, { vary, seeds = '1' }: PageKeys): Sweep {
  return {
    base,
    axes: vary === undefined ? [] : vary.split(';').map((axis) => parseAxis(axis, base)),
    seeds: parseValue('seeds', SEED_COUNTS, seeds) as number,
  };
}

export function sweepLink({ base, axes, seeds }: Sweep): string {
  return toLink(base, { vary: axes.map(formatAxis).join(';') || undefined, seeds: `${seeds}` });
}

/** The sweep that a link holds. Any problem is an InputError. */
export function sweepOfLink(link: string): Sweep {
  const { experiment, page, problems } = parseLink(link);
  if (problems.length > 0) throw new InputError(problems[0]);
  return sweepFrom(experiment, page);
}

/** The experiment at one value of each axis. A new preset keeps what the user had changed. */
export function experimentAt({ base, axes }: Sweep, values: Value[]): Experiment {
  const changesPreset = axes.some(
    ({ name }, i) =>
      name === 'system' ||
      name === 'recipe' ||
      (name === 'noise' && noiseChangesPreset(base, Number(values[i]))),
  );
  const varied = axes.map(({ name }, i) => [name, values[i]]);
  return changeExperiment(
    base,
    Object.fromEntries([
      ...(changesPreset ? usersEntries({ ...base, ranges: '' }, presetOf(base)) : []),
      ...varied,
    ]),
  );
}
