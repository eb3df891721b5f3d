import { affects } from '../experiment/compare';
import type { Experiment } from '../experiment/experiment';
import { suits } from '../experiment/settings/constraints';
import { keyNamed, nameIn, nameOfConstant, withoutPrefix } from '../experiment/settings/names';
import { keysThatApply, SETTINGS } from '../experiment/settings/table';
import { AUTO, type Domain, formatValue, type Value } from '../numerics/domain';
import { constantsOf } from '../problems/constants';
import { canVary } from './sweep';

/** Something that a sweep can vary. */
export interface Variable {
  name: string;
  label: string;
  group: string;
  /** Values to begin with. */
  suggested: Value[];
}

const CUSTOMARY = new Map([
  ['lambda', [0.1, 0.5, 1, 2, 5, 10]],
  ['q', [1, 2, 3, 5, 7, 10]],
  ['noise', [0, 0.02, 0.05]],
  ['blocks', [1, 2, 3, 4]],
]);

function valuesAround(present: Value, domain: Domain): Value[] {
  if ('labels' in domain) return Object.keys(domain.labels);
  if (!('min' in domain) || typeof present !== 'number') return [false, true];
  const near =
    present <= 0
      ? present === AUTO
        ? [1, 2, 4].map((times) => times * (domain.usual?.[0] || 1))
        : [0, 0.5, 1]
      : [present / 2, present, 2 * present];
  const values = near
    .map((value) => (domain.kind === 'integer' ? Math.ceil(value) : value))
    .filter((value) => value >= domain.min && value <= domain.max);
  return [...new Set(values)].sort((a, b) => a - b);
}

/** The settings that touch the experiment's runs, and its equation's constants. */
export function variablesOf(experiment: Experiment): Variable[] {
  const settings = keysThatApply(experiment)
    .filter((key) => key !== 'seed' && canVary(key) && SETTINGS[key].domain.kind !== 'text')
    .filter((key) => experiment.loss.some((loss) => affects(key, loss)))
    .map((key) => {
      const { label, group, domain } = SETTINGS[key];
      const values = CUSTOMARY.get(key) ?? valuesAround(experiment[key], domain);
      const suggested = values.filter((value) => suits(experiment, key, value));
      return { name: nameIn(experiment, key), label, group, suggested };
    });
  const constants = constantsOf(experiment).map(({ name, label, value, min, max }) => ({
    name: nameOfConstant(name),
    label,
    group: 'constants',
    suggested: valuesAround(value, { kind: 'number', min, max }),
  }));
  return [...settings, ...constants];
}

export function axisOf({ name, suggested }: Variable): { name: string; values: string } {
  return { name, values: suggested.map(formatValue).join(', ') };
}

/** The likeliest thing to vary, other than those `taken`. */
export function suggestAxis(experiment: Experiment, taken: string[]): ReturnType<typeof axisOf> {
  const free = variablesOf(experiment).filter(({ name }) => !taken.includes(name));
  return axisOf(free.find(({ name }) => CUSTOMARY.has(name)) ?? free[0]);
}

export function labelOf(name: string): string {
  const key = keyNamed(name);
  return key ? SETTINGS[key].label : withoutPrefix(name);
}

/** A value as the controls show it. */
export function describeValue(name: string, value: Value): string {
  const domain = SETTINGS[keyNamed(name)!]?.domain;
  return domain?.kind === 'choice' ? domain.labels[String(value)] : formatValue(value);
}
