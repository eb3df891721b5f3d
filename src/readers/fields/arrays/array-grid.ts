import { type Contents, firstOf, isScalar, type Variable } from '../../arrays/variables';
import { type NumericArray, sizeOf } from '../../formats/stored';
import type { ReadOptions } from '../../options';
import { scattered, solid } from '../positions';
import { type Side, SIDE_NAMES } from '../proposal';
import type { Texture } from '../smoothness';
import { type Coordinate, isPointList, runsAlong } from './coordinates';
import { type FieldArrays, isCalledPosition, type Timing } from './field-arrays';
import { type FieldAxes, gridAxes } from './field-axes';

/** A file's arrays, with a meaning for each axis of the largest. */
export interface ArrayGrid {
  contents: Contents;
  arrays: FieldArrays;
  main: Variable;
  /** The main variable's array in the first run. */
  array: NumericArray;
  axes: FieldAxes;
  timing: Timing;
  textures: Texture[];
  /** The positions along each side, where the file has them. */
  placed: (Coordinate | undefined)[];
}

export function spacingIn({ variables }: Contents, title: string): number | undefined {
  const variable = variables.find((v) => v.title === title && isScalar(v));
  const spacing = variable ? firstOf(variable).at(0) : NaN;
  return spacing > 0 && spacing < Infinity ? spacing : undefined;
}

export function sideOf(nodes: number, k: number, { placed, contents }: ArrayGrid): Side {
  const coordinate = placed[k];
  const isShared = k > 0 && coordinate === placed[0];
  const name = (!isShared && coordinate?.name) || SIDE_NAMES[k];
  if (coordinate) return { name, nodes, positions: coordinate.values.toSorted() };
  const step = spacingIn(contents, `d${name}`) ?? spacingIn(contents, 'dx');
  const positions = step ? new Float64Array(nodes).map((_, i) => i * step) : undefined;
  return { name, nodes, positions };
}

/** Refuses points that are given one by one and form no grid, and a grid with a third direction. */
export function checkPoints(grid: ArrayGrid, options: ReadOptions): void {
  const { array, axes, placed } = grid;
  const [{ variables }, { values, coordinates }] = [grid.contents, grid.arrays];
  const nodes = sizeOf(gridAxes(axes).map((axis) => array.shape[axis]));
  const countOf = (v: Variable) =>
    sizeOf(firstOf(v).shape.slice(0, isPointList(v) ? -1 : undefined));
  const loose = variables.filter(
    (v) =>
      (isPointList(v) || isCalledPosition(v)) &&
      countOf(v) === nodes &&
      !values.some(({ name }) => name === v.name) &&
      !coordinates.some(({ variable }) => variable === v),
  );
  if (loose.length > 0 && !placed.every((coordinate) => coordinate?.name))
    throw scattered(loose.map(({ name }) => name));
  const third = coordinates.find(
    (coordinate) =>
      coordinate.name &&
      !placed.includes(coordinate) &&
      [axes.trajectory, axes.state].some((axis) => runsAlong(coordinate, array, axis ?? -1)),
  );
  if (third && placed.length > 1 && !options.axes)
    throw solid([...placed, third].map((coordinate, k) => coordinate?.name ?? SIDE_NAMES[k]));
}
