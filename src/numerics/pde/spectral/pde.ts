import type { Range } from '../../statistics';

export const HIGHEST_ORDER = 4;
/** A field and its derivatives by x. Term j is derivative j mod 5 of field ⌊j / 5⌋. */
export const TERMS_A_FIELD = HIGHEST_ORDER + 1;

/** Computes columns of values, one row for each point, from a column for each term. */
export type Pointwise = (time: number) => Float64Array[];

/** ∂u/∂t = F(u, ∂u/∂x, …, x, t) for a few fields u on a ring. */
export interface Pde {
  fields: number;
  interval: Range;
  /** ∂Fᵢ/∂(term j), row by row; NaN where that is no constant. */
  slopes: number[];
  dependsOnPlace: boolean;
  /** F and all its slopes, at the points `x`. They read `terms` afresh at each call. */
  at(x: Float64Array, terms: Float64Array[]): { rates: Pointwise; slopes: Pointwise };
}
