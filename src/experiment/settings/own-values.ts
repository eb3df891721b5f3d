import { formatTuning, type OwnValue, parseTuning } from '../../kinds/tuning';
import { METHODS, type MethodName } from '../../methods';
import { parseValue } from '../../numerics/domain';
import { InputError, quote } from '../../numerics/input-error';
import type { SettingKey } from '../experiment';
import { keyNamed, nameOf } from './names';
import { SETTINGS } from './table';

/** A method may have its own network and optimiser, but never its own data or scores. */
// prettier-ignore
const TUNABLE: SettingKey[] = [
  'routeWeight', 'routedBursts', 'blocks', 'depth', 'width', 'substeps',
  'metric', 'optimiser', 'rate', 'lmDamping', 'gain', 'batch', 'steps',
];

/** Throws an InputError for the first entry that is wrong. */
export function checkTuning(tuning: string): void {
  for (const { method, name, text } of parseTuning(tuning)) {
    const key = TUNABLE.find((each) => nameOf(each) === name);
    if (!key || !Object.hasOwn(METHODS, method) || !METHODS[method as MethodName].isNetwork)
      throw new InputError(
        `${quote(name ? `${method}.${name}` : method)} is not a network’s own setting. Write METHOD.SETTING=VALUE, with one of ${TUNABLE.map(nameOf).join(', ')}.`,
      );
    parseValue(`${method}.${name}`, { ...SETTINGS[key].domain, auto: undefined } as never, text);
  }
}

/** Drops the per-method values of the `given` settings. A given optimiser drops them all. */
export function givingWay(tuning: string, given: Iterable<string>): string {
  const keys = new Set([...given].map(keyNamed));
  if (keys.has('tuning') || tuning === 'none') return tuning;
  const stays = ({ name }: OwnValue): boolean =>
    !keys.has('optimiser') && !keys.has(keyNamed(name));
  return formatTuning(parseTuning(tuning).filter(stays));
}

/** Whether a tuning is a subset of ours, and so not the user's choice. */
export function isLeftOf(tuning: string, ours: string): boolean {
  return tuning === '' || tuning.split(',').every((entry) => ours.split(',').includes(entry));
}
