import { quote } from '../../numerics/input-error';
import { changeOf, message, setting } from '../../numerics/message';
import { describeShape } from '../describe';
import { type NumericArray, sizeOf } from '../formats/stored';
import { listNames, OptionError, type ReadOptions, splitNames } from '../options';
import { isTimeName } from '../tables/names';
import {
  type Axes,
  countingAxes,
  guessAxes,
  lengthOn,
  longAxes,
  parseAxes,
  risingAxis,
} from './axes';
import { isRate, lagsFit } from './lags';
import { arrayIn, type Contents, firstOf, isScalar, type Variable } from './variables';

/** The arrays that make a table, and what the axes of the largest mean. */
export interface Choice {
  main: Variable;
  axes: Axes;
  /** Whether the file allows no other order of the axes. */
  isSure: boolean;
  /** Those that are states if they fit the main one, which is among them. */
  candidates: Variable[];
  time?: Variable;
  lags?: Variable;
  isDue: boolean;
}

const TIME = /^(?:t_?(?:out|span|vec|eval|grid|data|s|t)|timestamps|timesteps)$/i;
const LAG = /^(?:dt|Ts|delta_?t|time_?step|sample_?time|lags?)$/i;

const bulkOf = (variable: Variable) => variable.arrays.size * sizeOf(firstOf(variable).shape);

export function chooseArrays(contents: Contents, options: ReadOptions): Choice {
  const { variables } = contents;
  const due = variables.find((v) => v.name === 'trajectories' && firstOf(v).shape.length === 3);
  const { clocks, steps } = timingsAmong(variables, options);
  const wanted = options.array ? namedIn(contents, options.array) : due ? [due] : variables;
  const measured = wanted.filter((v) => !clocks.includes(v) && !steps.includes(v));
  const candidates = measured.every(isScalar) ? wanted : measured;
  const series = candidates.filter((v) => !isScalar(v)).sort((a, b) => bulkOf(b) - bulkOf(a));
  if (series.length === 0) throw nothingToRead(contents, options);

  const usable = series.filter((variable) => countingAxes(firstOf(variable)).length <= 3);
  if (usable.length === 0) {
    throw new OptionError(
      'array',
      message`${describe(series[0])} has more axes than trajectory, time and state. If it is a field, ${changeOf('field', 'yes')}; or choose another with ${setting('array')}.`,
    );
  }
  const main = usable.find((variable) => clockOf(variable, clocks)) ?? usable[0];
  const isDue = main === due;
  const dt = isDue ? steps.find(({ name }) => name === 'dt') : undefined;
  const time = dt ? undefined : clockOf(main, clocks);
  const lags = dt ?? (time ? undefined : steps[0]);
  const array = firstOf(main);
  const { axes, isSure } = options.axes
    ? { axes: parseAxes(options.axes, array, main.name), isSure: true }
    : guessAxes(array, { isDue, ...cluesFrom(main, time, lags) });
  const fits = lags && (dt || lagsFit(firstOf(lags), array, axes));
  return { main, axes, isSure, candidates, time, lags: fits ? lags : undefined, isDue };
}

/** The arrays whose names or dates make them times, and those named as lags or rates. */
export function timingsAmong(
  variables: Variable[],
  options: ReadOptions,
): { clocks: Variable[]; steps: Variable[] } {
  const called = variables.filter((variable) => isClock(variable, options));
  const dated = variables.filter((v) => firstOf(v).dates && !isScalar(v) && !called.includes(v));
  const clocks = [...called, ...dated];
  const steps = variables.filter((v) => (LAG.test(v.title) && !clocks.includes(v)) || isRate(v));
  return { clocks, steps };
}

function isClock(variable: Variable, { time }: ReadOptions): boolean {
  const { name, title } = variable;
  if (isScalar(variable)) return false;
  if (time === name || time === title) return true;
  const array = firstOf(variable);
  // A capital T may be a temperature, and a matrix called "time_series" is no clock.
  const isDoubtful = title === 'T' || longAxes(array).length > 1;
  const isCalled = title === 'T' || TIME.test(title) || isTimeName(title);
  if (!isCalled || (LAG.test(title) && risingAxis(array) === undefined)) return false;
  return !isDoubtful || (title.length <= 5 && risingAxis(array) !== undefined);
}

function lengthOfClock(array: NumericArray): number {
  return lengthOn(array, risingAxis(array) ?? array.shape.indexOf(Math.max(...array.shape)));
}

/** The longest time that has a value for each step along one of the variable's axes. */
function clockOf(variable: Variable, clocks: Variable[]): Variable | undefined {
  const [[run, { shape }]] = variable.arrays;
  const lengthOf = (clock: Variable) => {
    const array = clock === variable ? undefined : arrayIn(clock, run);
    const length = array && sizeOf(array.shape) <= sizeOf(shape) ? lengthOfClock(array) : 0;
    // Two times beside a matrix are the ends of a span.
    return shape.includes(length) && (length > 2 || shape.length === 3) ? length : 0;
  };
  return clocks.filter(lengthOf).sort((a, b) => lengthOf(b) - lengthOf(a))[0];
}

function cluesFrom(main: Variable, time?: Variable, lags?: Variable) {
  const [[run, array], ...others] = main.arrays;
  const times = time && arrayIn(time, run);
  if (times) {
    const length = lengthOfClock(times);
    const agree = (axes: Axes) => lengthOn(array, axes.time) === length;
    return { agree, hasTimesByRun: sizeOf(times.shape) > length };
  }
  const steps = lags && arrayIn(lags, run);
  const agree = (axes: Axes) =>
    others.every(([, { shape }]) =>
      shape.every((n, i) => i === axes.time || n === array.shape[i]),
    ) &&
    (!steps || lagsFit(steps, array, axes));
  return { agree };
}

/** The arrays that a list names. A struct's or a group's name stands for all that it holds. */
export function namedIn(contents: Contents, list: string): Variable[] {
  const { variables } = contents;
  const names = variables.map(({ name }) => name);
  const found = splitNames(list, names).flatMap((text) => {
    const wanted = text.trim().replace(/^\//, '');
    const path = names.includes(wanted) ? wanted : wanted.replaceAll('/', '.');
    const below = variables.filter(({ name }) =>
      `${name}.`.replace('(', '.(').startsWith(`${path}.`),
    );
    const exact = variables.filter(({ name }) => name === path);
    const matches = [exact, below, variables.filter(({ title }) => title === wanted)];
    const best = matches.find(({ length }) => length > 0);
    if (best) return best;
    const what = contents.others.get(path);
    throw new OptionError(
      'array',
      message`${what ? `${quote(wanted)} holds ${what}` : `There is no array ${quote(wanted)}`}. Give ${setting('array')} some of ${listVariables(variables)}.`,
    );
  });
  return [...new Set(found)];
}

function nothingToRead({ variables, others }: Contents, { array }: ReadOptions): OptionError {
  const [unread] = others;
  const cause = unread ? ` ${quote(unread[0] || 'The array')} holds ${unread[1]}.` : '';
  return new OptionError(
    'array',
    array
      ? message`${quote(array)} is no series. Give ${setting('array')} some of ${listVariables(variables)}.`
      : `The file holds no series of real numbers.${cause} Save the times and the states as plain arrays.`,
  );
}

export function describe(variable: Variable): string {
  const { shape } = firstOf(variable);
  return `${quote(variable.name)} (${describeShape({ shape, runs: variable.arrays.size })})`;
}

export const listVariables = (variables: Variable[]): string => listNames(variables, describe);
