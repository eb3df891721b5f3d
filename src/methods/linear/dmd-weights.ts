import type { LinearMap } from '../../numerics/linalg/least-squares';
import type { Basis } from './pod';

export const MOST_RANK = 64;

/** The weights are the centre, the modes, and the rates with their bias. */
export function weightCount(dimension: number, rank: number): number {
  return (rank + 1) * (dimension + rank);
}

export function rankOf(dimension: number, weights: number): number | undefined {
  return Array.from({ length: MOST_RANK + 1 }, (_, rank) => rank).find(
    (rank) => weightCount(dimension, rank) === weights,
  );
}

export function pack({ centre, modes }: Basis, rates: LinearMap): Float32Array {
  const weights = new Float32Array(weightCount(centre.length, modes.length));
  let at = 0;
  for (const part of [centre, ...modes, ...rates.weights, rates.bias]) {
    weights.set(part, at);
    at += part.length;
  }
  return weights;
}

export function unpack(weights: Float32Array, dimension: number): [Basis, LinearMap] {
  const rank = rankOf(dimension, weights.length)!;
  const rows = (first: number, length: number): Float32Array[] =>
    Array.from({ length: rank + 1 }, (_, i) =>
      weights.subarray(first + i * length, first + (i + 1) * length),
    );
  const [centre, ...modes] = rows(0, dimension);
  const rates = rows((rank + 1) * dimension, rank).map((row) => Float64Array.from(row));
  return [
    { centre, modes },
    { weights: rates.slice(0, rank), bias: rates[rank] },
  ];
}
