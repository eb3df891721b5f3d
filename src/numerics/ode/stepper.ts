/** Writes the right-hand side of an autonomous ODE at `state` into `slope`. */
export type Velocity = (state: Float64Array, slope: Float64Array) => void;

/** Nearby trajectories in one vector: all the lanes of one component after another, and then any clock. */
export interface Bundle {
  lanes: number;
  size: number;
}

/** One method of stepping an ODE. It owns its scratch space and leaves step control to others. */
export interface Stepper {
  /** The power of the step size by which the error estimate shrinks. */
  readonly errorOrder: number;
  /** The work of one attempt, in evaluations of the right-hand side. */
  readonly cost: number;
  /** Forgets the last trajectory. */
  begin(state: Float64Array): void;
  /** Tries a step, writing where it ends and an estimate of its error. */
  attempt(state: Float64Array, step: number, next: Float64Array, error: Float64Array): void;
  /** Moves on to the end of the last attempt. */
  accept(next: Float64Array): void;
}

export function vectors(count: number, length: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(length));
}
