import type { Random } from '../numerics/random';
import type { Range } from '../numerics/statistics';
import type { Forcing, Space, State } from '../data/space';

/** A system whose truth we can compute. Training sees only samples of it. */
export interface System {
  dimension: number;
  /** The equation, for KaTeX. */
  tex: string;
  /** Plain-text names of the components; on a grid, of its fields. */
  names: string[];
  /** The box around the domain, one range for each name. */
  bounds: Range[];
  /** For each of those ranges, whether we suggested it, and so it bounds nothing but training. */
  isSuggested?: boolean[];
  /** The domain's edge as a polygon, where it is not the box (two components only). */
  outline?: [number, number][];
  /** Starts worth showing, the paper's first. */
  starts: NamedStart[];
  /** Whether the first test trajectory leaves from the first of those, and not from a random one. */
  isTestedFromFirstStart?: boolean;
  /** Draws a start from the domain. */
  sample(random: Random): State;
  /** Draws a start for a model of logarithmic lags, where that has a domain of its own. */
  sampleForShortLags?(random: Random): State;
  /** What those starts sum to, where the components are amounts of which none is lost. */
  total?: number;
  /**
   * The true states at `times` after the start, which ascend from 0 or later. The start is at
   * t = `from`, or 0. Throws an InputError that says what went wrong, and when, if the solution
   * cannot be followed that far.
   */
  solve(start: ArrayLike<number>, times: ArrayLike<number>, from?: number): State[];
  /** As `solve`, and only as exact as training needs, where that saves much time. */
  solveForData?: System['solve'];
  mirrors?: Space['mirrors'];
  /** Missing if it is autonomous. */
  forcing?: Forcing;
  /** Whether it takes one step in each unit of time, and rests in between. */
  isMap?: boolean;
  /** The right-hand side of an ODE, for drawing its flow. */
  velocity?(state: ArrayLike<number>): State;
  /** The Lipschitz constant of `velocity`, where it is known exactly. */
  lipschitz?: number;
  /** How a PDE's state stands for a function of space. */
  field?: Field;
  /** Factors that make a tiny component visible beside the others. */
  displayScales?: number[];
  /** Whether it may come to rest at zero, where an error relative to the truth means nothing. */
  mayVanish?: boolean;
}

export interface NamedStart {
  label: string;
  state: State;
  /** Says which of its values were our choice, for a start that the user did not ask for. */
  remark?: string;
}

export interface Field {
  /** Whether the state holds the coefficients of a basis or the values at nodes. */
  space: 'modal' | 'nodal';
  /** Where `values` are given: the x positions, then the y positions in two dimensions. */
  axes: number[][];
  /** Between two ends: for each channel, the values that they hold at the start, or null. */
  ends?: (number | null)[][];
  /** The field on `axes`; in two dimensions the value at (x[i], y[j]) is at i · ny + j. */
  values(state: ArrayLike<number>): Float64Array;
  /** The state that stands for a function: its projection, or its values at the nodes. */
  project(shape: (x: number, y: number) => number): State;
}
