import { InputError, quote } from '../../numerics/input-error';
import { changeOf, message } from '../../numerics/message';
import { median } from '../../numerics/statistics';
import { short } from '../describe';
import type { Axis } from '../../data/measured-fields';
import { OptionError } from '../options';
import { FEWEST_NODES, type Side } from './proposal';

/** How far a node may be from its place, in spacings. */
const LEEWAY = 0.02;
const RESAMPLE = 'Interpolate the field onto evenly spaced nodes, and save it again.';

/** 1 where the values rise throughout, -1 where they fall, and otherwise 0. */
export function directionOf(values: Float64Array): number {
  const sign = Math.sign(values[1] - values[0]);
  return values.every((value, i) => i === 0 || sign * (value - values[i - 1]) > 0) ? sign || 0 : 0;
}

function spacingOf(values: Float64Array): number {
  return (values[values.length - 1] - values[0]) / (values.length - 1);
}

/** The unit of the last decimal place, where the values were written with few. */
function roundingOf(values: Float64Array): number {
  const scale = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].find((factor) =>
    values.every((value) => Math.abs(value * factor - Math.round(value * factor)) < 1e-6),
  );
  return scale ? 1 / scale : 0;
}

/** Whether the values are evenly spaced, but for rounding. */
export function isEven(values: Float64Array): boolean {
  const spacing = spacingOf(values);
  const [size, rounding] = [Math.abs(spacing), roundingOf(values)];
  const leeway = Math.max(LEEWAY * size, rounding < size / 2 ? rounding : 0);
  const isInPlace = (value: number, i: number) =>
    Math.abs(value - values[0] - i * spacing) <= leeway;
  return size > 0 && size < Infinity && values.every(isInPlace);
}

/** Whether the values only number things, from 0 or 1. */
export function isCounting(values: Float64Array): boolean {
  return [0, 1].includes(values[0]) && values.every((value, i) => value === values[0] + i);
}

/** Throws an InputError unless the side has enough nodes, evenly spaced. */
export function evenly({ name, nodes, positions }: Side): Omit<Axis, 'edges'> {
  if (nodes < FEWEST_NODES) {
    throw new OptionError(
      'field',
      message`A field needs at least ${FEWEST_NODES} nodes along each side, and ${quote(name)} has ${nodes}. For separate states, ${changeOf('field', 'no')}.`,
    );
  }
  if (!positions) return { name, first: 0, spacing: 1, nodes };
  if (isEven(positions)) return { name, first: positions[0], spacing: spacingOf(positions), nodes };
  const steps = positions.subarray(1).map((position, i) => position - positions[i]);
  const usual = median(steps);
  const deviations = steps.map((step) => Math.abs(step - usual));
  const worst = deviations.reduce(
    (best, deviation, i) => (deviation > deviations[best] ? i : best),
    0,
  );
  throw new InputError(
    `The grid is not regular: ${quote(name)} steps by ${short(steps[worst])} after ${short(positions[worst])}, and its usual step is ${short(usual)}. ${RESAMPLE}`,
  );
}

export function scattered(names: string[]): InputError {
  return new InputError(
    `The grid is not regular: the points in ${names.map(quote).join(' and ')} do not lie in straight rows and columns. ${RESAMPLE}`,
  );
}

export function solid(names: string[]): InputError {
  return new InputError(
    `The field has three dimensions (${names.map(quote).join(', ')}), and the limit is two. Save a slice of it.`,
  );
}
