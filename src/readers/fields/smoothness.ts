import { roughness } from '../arrays/axes';
import type { NumericArray } from '../formats/stored';

/** What the values themselves say of an axis. A short or level one says nothing. */
export interface Texture {
  /** Neighbours are much more alike than values far apart, as in space or time. */
  isSmooth: boolean;
  /** They are not, as among trajectories or channels. */
  isRough: boolean;
  /** The two ends are about as alike as neighbours, as on a ring or between like walls. */
  closes: boolean;
}

const SHORTEST = 6;

export function textureOf(array: NumericArray, axis: number): Texture {
  const length = array.shape[axis];
  if (length < SHORTEST) return { isSmooth: false, isRough: false, closes: false };
  const near = roughness(array, axis);
  // Several distances, since a wave may repeat over any one of them.
  const steps = [2, 3.3, 7.7].map((part) => Math.max(2, Math.floor(length / part)));
  const far = Math.max(...steps.map((step) => roughness(array, axis, step)));
  return {
    isSmooth: near < 0.4 * far,
    isRough: near > 0.6 * far,
    closes: near > 0 && roughness(array, axis, length - 1) <= 4 * near,
  };
}

/** How many of the first lines across an axis are no part of the field, as a column of times is not. */
export function linesApart(array: NumericArray, axis: number): number {
  const { shape, strides, at } = array;
  if (shape[axis] < SHORTEST) return 0;
  const pair = { ...array, shape: shape.with(axis, 2) };
  const [first, second, third, fourth] = [0, 1, 2, 3].map((line) =>
    roughness({ ...pair, at: (offset) => at(offset + line * strides[axis]) }, axis),
  );
  if (second > 30 * Math.max(third, fourth)) return 2;
  return Number(first > 30 * Math.max(second, third));
}
