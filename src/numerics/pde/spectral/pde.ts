import type { Range } from '../../statistics';

export const HIGHEST_ORDER = 4;
/** A field and its derivatives by x. Term j is derivative j mod 5 of field ⌊j / 5⌋. */
export const TERMS_A_FIELD = HIGHEST_ORDER + 1;

/** Computes columns of values, one row for each point, from a column for each term. */
export type Pointwise = (time: number) => Float64Array[];

/** What holds at one end of a field: its value, its slope by x, or nothing. */
export interface End {
  holds: 'value' | 'slope' | 'nothing';
  /** The value or the slope, at a time and for the fields' values at that end. */
  at(time: number, values: ArrayLike<number>): number;
}

/** ∂u/∂t = F(u, ∂u/∂x, …, x, t) for a few fields u, on a ring or between two ends. */
export interface Pde {
  fields: number;
  interval: Range;
  /** For each field, at the interval's low and high end. A ring has none. */
  ends?: [End, End][];
  /** For each field, whether it is the rate of the one before it, as u_t is of u. */
  isRate?: boolean[];
  /** ∂Fᵢ/∂(term j), row by row; NaN where that is no constant. */
  slopes: number[];
  dependsOnPlace: boolean;
  /** F and all its slopes, at the points `x`. They read `terms` afresh at each call. */
  at(x: Float64Array, terms: Float64Array[]): { rates: Pointwise; slopes: Pointwise };
}

/** The fastest relative rate of change of any field. For u_t it is √(u_tt / u), the frequency of a string at rest. */
export function fastestRate({ isRate = [] }: Pde, changes: number[], sizes: number[]): number {
  // A field that is flat so far has no size of its own.
  const sizeOf = (field: number): number => Math.max(sizes[field], Math.max(...sizes) / 10);
  return Math.max(
    ...changes.map((change, i) =>
      isRate[i] ? Math.sqrt(change / sizeOf(i - 1)) : change / sizeOf(i),
    ),
  );
}
