import { MAX_STATES } from '../../data/measurements';
import { quote } from '../../numerics/input-error';
import { message, setting } from '../../numerics/message';
import { type NumericArray, sizeOf } from '../formats/stored';
import { OptionError, wordsIn } from '../options';
import type { Variable } from './variables';

const AXIS_NAMES = ['trajectory', 'time', 'state'] as const;
type AxisName = (typeof AXIS_NAMES)[number];

/** Which of an array's axes counts what. One that is missing has length 1. */
export type Axes = Partial<Record<AxisName, number>>;

/** What the rest of the file says of an array's axes. */
export interface Clues {
  /** Whether the file's times or lags agree with these axes. Absent if it has neither. */
  agree?(axes: Axes): boolean;
  /** Whether each trajectory has its own times. */
  hasTimesByRun?: boolean;
  /** Whether it has DUE's name, and so presumably DUE's order. */
  isDue?: boolean;
}

const SAMPLES = 2000;

export function lengthOn({ shape }: NumericArray, axis?: number): number {
  return axis === undefined ? 1 : shape[axis];
}

/** How many trajectories an array holds, and how many times each has. */
type Counts = { count: number; length: number };

/** The trajectories in one run's main array. */
export interface Block extends Counts {
  run: string;
  array: NumericArray;
}

export function blocksOf({ arrays }: Variable, axes: Axes): Block[] {
  return Array.from(arrays, ([run, array]) => ({ run, array, ...countsOf(array, axes) }));
}

export function countsOf(array: NumericArray, { trajectory, time }: Axes): Counts {
  return { count: lengthOn(array, trajectory), length: lengthOn(array, time) };
}

/** The strides from one trajectory, time and state to the next. An axis of length 1 repeats its element. */
export function stridesAlong(array: NumericArray, { trajectory, time, state }: Axes): number[] {
  return [trajectory, time, state].map((k) => (lengthOn(array, k) > 1 ? array.strides[k!] : 0));
}

export function longAxes({ shape }: NumericArray): number[] {
  return [...shape.keys()].filter((axis) => shape[axis] > 1);
}

/** The axes that need a meaning: all three of an array that has three, else those longer than 1. */
export function countingAxes({ shape }: NumericArray): number[] {
  return [...shape.keys()].filter((axis) => shape.length === 3 || shape[axis] > 1);
}

export function formatAxes(axes: Axes): string {
  const named = Object.entries(axes).sort(([, a], [, b]) => a - b);
  return named.map(([name]) => name).join();
}

export function axesOf<Named extends Axes>(names: readonly string[], places: number[]): Named {
  return Object.fromEntries(names.map((name, i) => [name, places[i]])) as Named;
}

/** Returns undefined unless the text gives each axis, or each of those that `count`, its own known name. */
export function axesIn(
  text: string,
  known: readonly string[],
  { shape }: NumericArray,
  count: number[],
): Axes | undefined {
  const words = wordsIn(text);
  const places = words.length === shape.length ? [...words.keys()] : count;
  const areKnown = known.filter((name) => words.includes(name)).length === words.length;
  return areKnown && words.length === places.length ? axesOf(words, places) : undefined;
}

export function parseAxes(text: string, array: NumericArray, name: string): Axes {
  const axes = axesIn(text, AXIS_NAMES, array, countingAxes(array));
  if (axes?.time !== undefined) return axes;
  throw new OptionError(
    'axes',
    message`${quote(name)} has the shape ${array.shape.join(' × ')}. Give ${setting('axes')} one word for each axis, time and else state or trajectory, not ${quote(text)}.`,
  );
}

/** The likeliest axes, which are sure unless another order would fit the file as well. */
export function guessAxes(array: NumericArray, clues: Clues): { axes: Axes; isSure: boolean } {
  if (clues.isDue) return dueAxes(array, clues);
  const all = countingAxes(array);
  const ways = all
    .filter((time) => mayBeTime(array, time))
    .map((time) => ({ time, ...besideTime(array, time, clues) }));
  const agreeing = ways.filter((axes) => clues.agree?.(axes));
  const open = agreeing.length > 0 ? agreeing : ways;
  const axes = open.find(({ time }) => time === likeliestTime(array, open))!;
  const isFlat = longAxes(array).length < 3;
  return { axes, isSure: open.length === 1 && isFlat };
}

/** False where the file calls another axis time. */
export function mayBeTime({ shape, timeAxis }: NumericArray, axis?: number): boolean {
  return timeAxis === undefined || shape[timeAxis] === 1 || axis === timeAxis;
}

function dueAxes(array: NumericArray, { agree = () => true }: Clues) {
  const due = { trajectory: 0, state: 1, time: 2 };
  const timeFirst = { trajectory: 0, time: 1, state: 2 };
  if (!agree(due)) {
    const others = [timeFirst, { time: 0, state: 1, trajectory: 2 }];
    const other = others.find((axes) => array.shape[axes.time] > 2 && agree(axes));
    return { axes: other ?? due, isSure: !other };
  }
  if (!agree(timeFirst) || array.shape[1] <= array.shape[2]) return { axes: due, isSure: true };
  const isSmoother = array.shape[1] > 4 && 10 * roughness(array, 1) < roughness(array, 2);
  return { axes: isSmoother ? timeFirst : due, isSure: false };
}

function likeliestTime(array: NumericArray, ways: { time: number }[]): number {
  const { shape } = array;
  const byLength = ways.map(({ time }) => time).sort((a, b) => shape[b] - shape[a]);
  // Trajectories from a grid of starts change smoothly too, so length decides unless it is far rougher.
  const [longest] = byLength;
  const smoother = byLength.filter(
    (axis) => shape[axis] > 4 && 4 * roughness(array, axis) < roughness(array, longest),
  );
  return smoother[0] ?? longest;
}

function besideTime(array: NumericArray, time: number, { hasTimesByRun }: Clues): Axes {
  const [first, last] = countingAxes(array).filter((axis) => axis !== time);
  if (first === undefined) return {};
  if (last === undefined) return hasTimesByRun ? { trajectory: first } : { state: first };
  const [a, b] = [array.shape[first], array.shape[last]];
  const isRowMajor = array.strides[0] > array.strides[2];
  // Python puts the batch first; among few of each, that is a better clue than the lengths.
  let isStateFirst = a < b && !(isRowMajor && b <= 8);
  // Simulink logs a vector as (d, 1, T), and a batch of one state is (N, T, 1).
  if (a === 1 || b === 1) isStateFirst = time === 2 && b === 1 && a <= MAX_STATES;
  return isStateFirst ? { state: first, trajectory: last } : { trajectory: first, state: last };
}

/** The mean squared change over some steps along an axis, from a sample of the elements. */
export function roughness({ shape, strides, at }: NumericArray, axis: number, steps = 1): number {
  const lengths = shape.with(axis, shape[axis] - steps);
  const size = sizeOf(lengths);
  const count = Math.min(SAMPLES, size);
  let total = 0;
  for (let k = 0; k < count; k++) {
    // The golden ratio keeps the sample out of step with every axis.
    let rest = size > count ? Math.floor(((k * 0.6180339887498949) % 1) * size) : k;
    let offset = 0;
    lengths.forEach((length, i) => {
      offset += (rest % length) * strides[i];
      rest = Math.floor(rest / length);
    });
    const step = at(offset + steps * strides[axis]) - at(offset);
    total += Number.isFinite(step) ? step * step : 0;
  }
  return total / count;
}

/** The axis along which an array of times runs, or undefined if they mostly do not rise. */
export function risingAxis(array: NumericArray): number | undefined {
  const { shape, strides, at } = array;
  const rises = (axis: number) => {
    const steps = Array.from({ length: Math.min(SAMPLES, shape[axis] - 1) }, (_, i) =>
      Math.sign(at((i + 1) * strides[axis]) - at(i * strides[axis])),
    );
    return steps.filter((step) => step > 0).length > 0.9 * steps.filter(Boolean).length;
  };
  return longAxes(array)
    .sort((a, b) => shape[b] - shape[a])
    .find(rises);
}

/** The axes of another array, if it has a value at each time of the main one. */
export function axesBeside(array: NumericArray, main: NumericArray, axes: Axes): Axes | undefined {
  const sizes = { time: lengthOn(main, axes.time), trajectory: lengthOn(main, axes.trajectory) };
  const fits = (own: Axes) =>
    lengthOn(array, own.time) === sizes.time &&
    [1, sizes.trajectory].includes(lengthOn(array, own.trajectory)) &&
    sizeOf(Object.values(own).map((axis) => array.shape[axis])) === sizeOf(array.shape);
  const [first, second] = longAxes(array);
  const besides = sizes.trajectory > 1 ? 'trajectory' : 'state';
  const pairs = [
    { time: first, [besides]: second },
    { time: second, [besides]: first },
  ];
  if (axes.trajectory! < axes.time! && sizes.trajectory > 1) pairs.reverse();
  const alike = array.shape.length === main.shape.length ? [axes] : [];
  return [...alike, ...(second === undefined ? [{ time: first }] : pairs)].find(fits);
}
