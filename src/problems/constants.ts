import { equationReader } from '#equation-reader';
import { InputError, quote } from '../numerics/input-error';
import { BUILT_IN } from './built-in';
import type { Constant } from './built-in/built-in';
import type { Parameter } from '../data/space';
import { parseAcross } from './across';
import { type Experiment, FIRST_RANGES } from '../experiment/experiment';
import { type Domain, parseValue } from '../experiment/settings/setting';
import { isBuiltIn } from '../kinds';

export type Slider = Omit<Constant, 'tex'>;

export const ANY_NUMBER: Domain = { kind: 'number', min: -1e100, max: 1e100 };

/** The constants of the experiment's equation, with their present values. */
export function constantsOf(experiment: Experiment): Slider[] {
  const { system, constants, equations } = experiment;
  if (system === 'data') return [];
  if (isBuiltIn(system)) {
    return BUILT_IN[system].constants.map((constant) => ({
      ...constant,
      value: constants[constant.name],
    }));
  }
  return equationReader()
    .parseEquations(equations)
    .constants.map((constant) => ({
      ...constant,
      label: constant.name,
    }));
}

/** The experiment with one constant changed, or an InputError. */
export function withConstantSet(experiment: Experiment, name: string, text: string): Experiment {
  const constants = constantsOf(experiment);
  const constant = constants.find((candidate) => candidate.name === name);
  if (!constant) {
    const known = constants.map((candidate) => candidate.name).join(', ') || 'none';
    throw new InputError(
      `${quote(name)} is neither a setting nor a constant of ${experiment.system} (its constants: ${known}).`,
    );
  }
  if (experiment.system === 'equations') {
    const value = parseValue(name, ANY_NUMBER, text) as number;
    const equations = equationReader().withConstant(experiment.equations, name, value);
    // Recorded ranges are those of the former equations, unless one model serves both.
    const staysValid =
      experiment.ranges === FIRST_RANGES ||
      equations === experiment.equations ||
      parseAcross(experiment.across).has(name);
    return { ...experiment, equations, ranges: staysValid ? experiment.ranges : '' };
  }
  const value = parseValue(name, { kind: 'number', min: constant.min, max: constant.max }, text);
  return { ...experiment, constants: { ...experiment.constants, [name]: value as number } };
}

/** The constants that the experiment is trained across. Throws an InputError if one cannot be. */
export function parametersOf(experiment: Experiment): Parameter[] {
  return [...parseAcross(experiment.across)].map(([name, range]) => {
    for (const end of range) withConstantSet(experiment, name, `${end}`);
    const { value } = constantsOf(experiment).find((constant) => constant.name === name)!;
    return { name, range, value };
  });
}

/** The experiment with a value for each constant that it is trained across. */
export function atParameters(experiment: Experiment, values: ArrayLike<number>): Experiment {
  return [...parseAcross(experiment.across).keys()].reduce(
    (moved, name, i) => withConstantSet(moved, name, `${values[i]}`),
    experiment,
  );
}

/** The same wherever those constants have been slid to, as its data and its training are. */
export function unslid(experiment: Experiment): Experiment {
  const middles = [...parseAcross(experiment.across).values()].map(
    ([low, high]) => (low + high) / 2,
  );
  return atParameters(experiment, middles);
}
