import { equationReader } from '#equation-reader';
import type { Parameter } from '../data/space';
import { type Domain, parseValue } from '../numerics/domain';
import { InputError, quote } from '../numerics/input-error';
import { parseAcross } from './across';
import { BUILT_IN } from './built-in';
import type { Constant } from './built-in/built-in';
import { FIRST_RANGES, isBuiltIn, type SystemSettings } from './system-settings';

export type Slider = Omit<Constant, 'tex'>;

export const ANY_NUMBER: Domain = { kind: 'number', min: -1e100, max: 1e100 };

/** The constants of the experiment's equation, with their present values. */
export function constantsOf(settings: SystemSettings): Slider[] {
  const { system, constants, equations } = settings;

  if (isBuiltIn(system)) {
    return BUILT_IN[system].constants.map((constant) => ({
      ...constant,
      value: constants[constant.name],
    }));
  }
  if (system !== 'equations') return [];
  return equationReader()
    .parseEquations(equations)
    .constants.map((constant) => ({
      ...constant,
      label: constant.name,
    }));
}

/** The experiment with one constant changed, or an InputError. */
export function withConstantSet<S extends SystemSettings>(
  settings: S,
  name: string,
  text: string,
): S {
  const constants = constantsOf(settings);
  const constant = constants.find((candidate) => candidate.name === name);
  if (!constant) {
    const known = constants.map((candidate) => candidate.name).join(', ') || 'none';
    throw new InputError(
      `${quote(name)} is neither a setting nor a constant of ${settings.system} (its constants: ${known}).`,
    );
  }
  if (settings.system === 'equations') {
    const value = parseValue(name, ANY_NUMBER, text) as number;
    const equations = equationReader().withConstant(settings.equations, name, value);
    // Recorded ranges are those of the former equations, unless one model serves both.
    const staysValid =
      settings.ranges === FIRST_RANGES ||
      equations === settings.equations ||
      parseAcross(settings.across).has(name);
    return { ...settings, equations, ranges: staysValid ? settings.ranges : '' };
  }
  const value = parseValue(name, { kind: 'number', min: constant.min, max: constant.max }, text);
  return { ...settings, constants: { ...settings.constants, [name]: value as number } };
}

/** The constants that the experiment is trained across. Throws an InputError if one cannot be. */
export function parametersOf(settings: SystemSettings): Parameter[] {
  return [...parseAcross(settings.across)].map(([name, range]) => {
    for (const end of range) withConstantSet(settings, name, `${end}`);
    const { value } = constantsOf(settings).find((constant) => constant.name === name)!;
    return { name, range, value };
  });
}

/** The experiment with a value for each constant that it is trained across. */
export function atParameters<S extends SystemSettings>(settings: S, values: ArrayLike<number>): S {
  return [...parseAcross(settings.across).keys()].reduce(
    (moved, name, i) => withConstantSet(moved, name, `${values[i]}`),
    settings,
  );
}

/** The experiment with those constants at the middles of their ranges. Data and training ignore their sliders. */
export function unslid<S extends SystemSettings>(settings: S): S {
  const middles = [...parseAcross(settings.across).values()].map(([low, high]) => (low + high) / 2);
  return atParameters(settings, middles);
}
