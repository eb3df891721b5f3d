import { axesBeside, type Block, lengthOn, longAxes, stridesAlong } from '../../arrays/axes';
import { type Choice, namedIn, timingsAmong } from '../../arrays/choose-arrays';
import { lagsFit } from '../../arrays/lags';
import { arrayIn, type Contents, firstOf, type Variable } from '../../arrays/variables';
import { arrayOf, type NumericArray, sizeOf } from '../../formats/stored';
import { directionNamed } from '../../tables/names';
import { directionOf } from '../positions';
import type { FieldOptions } from '../proposal';
import { linesApart } from '../smoothness';
import { type Coordinate, coordinatesAmong, isPointList, lineOf, runsAlong } from './coordinates';
import type { FieldAxes } from './field-axes';

/** A file's arrays, by the part that they could play in a field. */
export interface FieldArrays {
  /** The largest, and any others of its shape. */
  values: Variable[];
  coordinates: Coordinate[];
  clocks: Variable[];
  steps: Variable[];
}

/** Returns undefined where no array has enough axes. One snapshot for a model needs only one. */
export function sortArrays(contents: Contents, options: FieldOptions): FieldArrays | undefined {
  const { variables } = contents;
  const hasAxes = (v: Variable) => longAxes(firstOf(v)).length >= (options.nodes ? 1 : 2);
  if (!variables.some(hasAxes)) return undefined;
  const { clocks, steps } = timingsAmong(variables, options);
  const others = variables.filter((v) => !clocks.includes(v) && !steps.includes(v));
  const coordinates = coordinatesAmong(others);
  const isPlace = (v: Variable) => isPointList(v) || coordinates.some((c) => c.variable === v);
  const due = others.filter(({ name }) => name === 'trajectories');
  const wanted = options.array ? namedIn(contents, options.array) : due.length > 0 ? due : others;
  const free = wanted.filter((v) => others.includes(v) && hasAxes(v) && !isPlace(v));
  // Matrices called x and y beside a field are its points, even if they lie on no straight lines.
  const rank = (v: Variable) => sizeOf(firstOf(v).shape) - Number(isCalledPosition(v)) / 2;
  const [main] = free.toSorted((a, b) => rank(b) - rank(a));
  if (!main) return undefined;
  const values = free.filter(
    (v) =>
      isShapedAlike(v, main) && (options.array || isCalledPosition(v) === isCalledPosition(main)),
  );
  const sorted = { values, coordinates, clocks, steps };
  return variables.length === 1 ? withOwnClock(sorted) : sorted;
}

export function isCalledPosition({ title }: Variable): boolean {
  return directionNamed(title) !== undefined;
}

function isShapedAlike(variable: Variable, main: Variable): boolean {
  const isAlike = ([run, { shape }]: [string, NumericArray]) =>
    String(variable.arrays.get(run)?.shape) === String(shape);
  return [...main.arrays].every(isAlike);
}

/** A lone matrix may be a table, with the times as its first column or row. */
function withOwnClock(sorted: FieldArrays): FieldArrays {
  const [variable] = sorted.values;
  const [[run, array]] = variable.arrays;
  const { shape, strides, at } = array;
  if (shape.length !== 2 || variable.arrays.size > 1) return sorted;
  for (const time of [0, 1]) {
    const across = 1 - time;
    const times = new Float64Array(shape[time]).map((_, i) => at(i * strides[time]));
    if (directionOf(times) <= 0 || linesApart(array, across) !== 1) continue;
    const narrower = { ...array, shape: shape.with(across, shape[across] - 1) };
    const rest = { ...narrower, at: (offset: number) => at(offset + strides[across]) };
    const holding = (own: NumericArray) => new Map([[run, own]]);
    const clock = { name: 't', title: 't', arrays: holding(arrayOf(times, [shape[time]])) };
    return { ...sorted, values: [{ ...variable, arrays: holding(rest) }], clocks: [clock] };
  }
  return sorted;
}

/** The time of each trajectory and step of one run, if the clock has one for each. */
export function clockReader(
  clock: Variable,
  { run, array }: Pick<Block, 'run' | 'array'>,
  axes: FieldAxes,
): ((trajectory: number, step: number) => number) | undefined {
  const times = arrayIn(clock, run);
  if (!times || axes.time === undefined) return undefined;
  const line = longAxes(times).length > 1 && lineOf(times);
  if (line && runsAlong(line, array, axes.time)) return (_, step) => line.values[step];
  const own = axesBeside(times, array, { time: axes.time, trajectory: axes.trajectory });
  if (!own || lengthOn(times, own.state) > 1) return undefined;
  const [byRun, byStep] = stridesAlong(times, own);
  return (trajectory, step) => times.at(trajectory * byRun + step * byStep);
}

/** The times, or else the lags. */
export type Timing = Pick<Choice, 'time' | 'lags'>;

export function timingOn({ values, clocks, steps }: FieldArrays, axes: FieldAxes): Timing {
  const [[run, array]] = values[0].arrays;
  const time = clocks.find((clock) => clockReader(clock, { run, array }, axes));
  const fits = (lags?: NumericArray) => lags && lagsFit(lags, array, axes);
  return time ? { time } : { lags: steps.find((lags) => fits(arrayIn(lags, run))) };
}
