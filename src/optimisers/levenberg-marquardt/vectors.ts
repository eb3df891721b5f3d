import { dot } from '../../numerics/statistics';

/** to = x + scale · y. */
export function addScaled(
  to: Float64Array,
  x: Float64Array,
  scale: number,
  y: Float64Array,
): Float64Array {
  for (let i = 0; i < to.length; i++) to[i] = x[i] + scale * y[i];
  return to;
}

export function sumOfSquares(vector: Float64Array): number {
  return dot(vector, vector);
}
