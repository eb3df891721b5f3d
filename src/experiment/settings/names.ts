import { constantsOf } from '../../problems/constants';
import type { Experiment, SettingKey } from '../experiment';
import { SETTING_KEYS } from './table';

/*
 * Settings and constants share one set of names in links, flags and sweeps. A bare name means a
 * setting of the first release, or else a constant of the equations, or else a later setting: so a
 * new setting never takes a name from a stored link. A prefix says which where both have it.
 */

export const CONSTANT_PREFIX = 'const.';
const SETTING_PREFIX = 'set.';

/** The settings of the first release, which links and ids spell out even at their absent values. Frozen. */
// prettier-ignore
export const ORIGINAL_KEYS: ReadonlySet<SettingKey> = new Set<SettingKey>([
  'system', 'loss', 'recipe', 'lambda', 'q', 'lambdaRamp', 'tuples', 'tupleSource', 'tupleSpread',
  'bursts', 'lagMin', 'lagMax', 'noise', 'seed', 'lagScale', 'grid', 'snapshots', 'spinUp',
  'longBursts', 'longLagMin', 'longLagMax', 'backbone', 'block', 'blocks', 'sharedWeights', 'depth',
  'width', 'stencil', 'modes', 'normalise', 'tau', 'longTau', 'longBalance', 'tauLags', 'metric',
  'optimiser', 'rate', 'schedule', 'gain', 'batch', 'steps', 'validation', 'engine', 'horizon',
  'testRuns', 'partitions', 'equations', 'data', 'time', 'state', 'trajectory', 'decimal',
  'dateOrder', 'encoding', 'delimiter', 'sheet', 'delays',
]);

const NAMES = Object.fromEntries(
  SETTING_KEYS.map((key) => [key, key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)]),
);
const KEYS = new Map(
  SETTING_KEYS.flatMap((key) =>
    [key, NAMES[key], SETTING_PREFIX + NAMES[key]].map((name) => [name, key]),
  ),
);

/** A setting's name in links and flags: lagMin is lag-min. */
export function nameOf(key: SettingKey): string {
  return NAMES[key];
}

/** A name that no constant can take from the setting. */
export function sureNameOf(key: SettingKey): string {
  return ORIGINAL_KEYS.has(key) ? nameOf(key) : SETTING_PREFIX + nameOf(key);
}

/** The setting that a name means in any of its spellings, without regard to constants. */
export function keyNamed(name: string): SettingKey | undefined {
  return KEYS.get(name);
}

/** The setting that a name means beside this experiment's constants. */
export function keyNamedIn(experiment: Experiment, name: string): SettingKey | undefined {
  const key = keyNamed(name);
  if (!key || ORIGINAL_KEYS.has(key)) return key;
  return constantsOf(experiment).some((constant) => constant.name === name) ? undefined : key;
}

/** The plainest name that means the setting in this experiment. */
export function nameIn(experiment: Experiment, key: SettingKey): string {
  return keyNamedIn(experiment, nameOf(key)) ? nameOf(key) : sureNameOf(key);
}

/** A name that no setting can take from the constant. */
export function nameOfConstant(name: string): string {
  return keyNamed(name) ? CONSTANT_PREFIX + name : name;
}

export function withoutPrefix(name: string): string {
  return name.startsWith(CONSTANT_PREFIX) ? name.slice(CONSTANT_PREFIX.length) : name;
}
