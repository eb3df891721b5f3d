import { longAxes } from '../../arrays/axes';
import { firstOf, type Variable } from '../../arrays/variables';
import { type NumericArray, sizeOf } from '../../formats/stored';
import { directionNamed } from '../../tables/names';
import { directionOf, isEven } from '../positions';

/** An array that changes along one axis only, as a vector does, and each matrix of a meshgrid. */
interface Line {
  values: Float64Array;
  /** A meshgrid's lengths above 1, and which of them the values run along. */
  mesh?: { shape: number[]; axis: number };
}

/** Positions along one direction, which some axis of a field may have. */
export interface Coordinate extends Line {
  variable: Variable;
  /** Set only if its name is one for positions. Without such a name it is no evidence of a field. */
  name?: string;
  /** 0 for x, 1 for y and 2 for z. */
  direction: number;
}

const LONGEST_LINE = 1_000_000;

/** Returns undefined unless its values rise or fall along one axis, and stay the same along the others. */
export function lineOf(array: NumericArray): Line | undefined {
  const { shape, strides, at } = array;
  const axes = longAxes(array);
  for (const axis of axes.filter((k) => shape[k] <= LONGEST_LINE)) {
    const valuesFrom = (start: number) =>
      new Float64Array(shape[axis]).map((_, i) => at(start + i * strides[axis]));
    const values = valuesFrom(0);
    if (directionOf(values) === 0) continue;
    if (axes.length === 1) return { values };
    const leeway = 1e-3 * Math.abs(values[1] - values[0]);
    const isCopy = (start: number) =>
      valuesFrom(start).every((value, i) => Math.abs(value - values[i]) <= leeway);
    const starts = axes
      .filter((other) => other !== axis)
      .flatMap((k) => [1, shape[k] >> 1, shape[k] - 1].map((line) => line * strides[k]));
    if (starts.every(isCopy))
      return { values, mesh: { shape: axes.map((k) => shape[k]), axis: axes.indexOf(axis) } };
  }
}

/** DUE keeps x and y together, along the last axis of `coordinates`. */
export function isPointList(variable: Variable): boolean {
  const array = firstOf(variable);
  const isCalled = /^(?:coord(?:inate)?s|points|grid|mesh|nodes)$/i.test(variable.title);
  return isCalled && longAxes(array).length > 1 && [2, 3].includes(array.shape.at(-1)!);
}

function componentsOf({ shape, strides, at }: NumericArray): NumericArray[] {
  return Array.from({ length: shape.at(-1)! }, (_, k) => ({
    ...{ kind: 'numbers', shape: shape.slice(0, -1), strides: strides.slice(0, -1) },
    at: (offset) => at(offset + k * strides.at(-1)!),
  }));
}

/** All that could be positions among a file's arrays, x before y. */
export function coordinatesAmong(variables: Variable[]): Coordinate[] {
  const found = variables.flatMap((variable): Coordinate[] => {
    const array = firstOf(variable);
    if (sizeOf(array.shape) < 2) return [];
    if (isPointList(variable)) {
      const lines = componentsOf(array).map(lineOf);
      if (!lines.every((line) => line?.mesh)) return [];
      return lines.map((line, k) => ({ ...line!, variable, name: 'xyz'[k], direction: k }));
    }
    const direction = directionNamed(variable.title);
    const line = (direction !== undefined || longAxes(array).length === 1) && lineOf(array);
    if (!line) return [];
    if (direction === undefined)
      return isEven(line.values) ? [{ ...line, variable, direction: 0 }] : [];
    const isGeneric = /^(?:coord|grid|mesh|nodes|points)/i.test(variable.title);
    return [{ ...line, variable, direction, name: isGeneric ? 'xyz'[direction] : variable.title }];
  });
  return found.sort((a, b) => Number(!a.name) - Number(!b.name) || a.direction - b.direction);
}

/** Whether a line could run along this axis of an array. */
export function runsAlong({ values, mesh }: Line, array: NumericArray, axis: number): boolean {
  if (values.length !== array.shape[axis]) return false;
  if (!mesh) return true;
  const axes = longAxes(array);
  const first = axes.indexOf(axis) - mesh.axis;
  return mesh.shape.every((length, k) => array.shape[axes[first + k]] === length);
}
