import { inWords } from '../../equations/syntax/names';
import { significant } from '../../numerics/format-figure';
import type { Constant } from '../identification';

/* Notes on the constants that the data does not determine. */

/** How some constants can move together and leave the fit the same. */
export type Drift = { name: string; value: number; change: number }[];

function combinationOf([a, b, ...more]: Drift): string {
  if (more.length > 0) return 'a combination of them';
  const isNear = (ratio: number, target: number): boolean => Math.abs(ratio - target) < 1e-3;
  const relative = a.change / a.value / (b.change / b.value);
  const forms: [boolean, string, number][] = [
    [isNear(relative, -1), `${a.name}·${b.name}`, a.value * b.value],
    [isNear(relative, 1), `${a.name}/${b.name}`, a.value / b.value],
    [isNear(a.change / b.change, -1), `${a.name} + ${b.name}`, a.value + b.value],
    [isNear(a.change / b.change, 1), `${a.name} − ${b.name}`, a.value - b.value],
  ];
  const [, form, value] = forms.find(([holds]) => holds) ?? [];
  return form ? `${form} = ${significant(value!, 4)}` : 'a combination of them';
}

export function undeterminedNotes(constants: Constant[], drifts: Drift[]): string[] {
  const flat = drifts.map((drift) =>
    drift.length > 1
      ? `The data does not determine ${inWords(drift.map(({ name }) => name))} separately, only ${combinationOf(drift)}. Give one of them a value, or measure more.`
      : `The data does not determine ${drift[0].name}: the fit is the same whatever its value.`,
  );
  const open = constants.filter(
    ({ name, error }) => error === null && !drifts.flat().some((entry) => entry.name === name),
  );
  const unbounded = open
    .filter(({ low, high }) => low === null && high === null)
    .map(({ name }) => name);
  const halfOpen = open.flatMap(({ name, low, high }) => {
    const bound =
      low !== null ? `above ${significant(low)}` : high !== null && `below ${significant(high)}`;
    return bound
      ? `The data does not determine ${name}: any value ${bound} fits about as well.`
      : [];
  });
  const widely = `The data does not determine ${inWords(unbounded)}: values far apart fit about as well.`;
  return [...flat, ...halfOpen, ...(unbounded.length > 0 ? [widely] : [])];
}
