import type { InputTiming } from '../data/input-timing';
import type { Segment } from '../data/measurements';
import { lastValues, stacked } from '../data/rows';
import type { Parameter, Space, State } from '../data/space';

/** What acts on a batch of steps besides their states. It is given, and never forecast. */
export interface StepInputs {
  /** When each step begins; at 0, if missing. */
  times?: Float64Array;
  /** A row of inputs or parameters for each step. If missing, they are at their usual values. */
  atStart?: Float64Array;
  /** Inputs go linearly to these values during the step. They are held, if missing. */
  atEnd?: Float64Array;
}

/**
 * Anything that evolves: a true system, a network, a linear model. Its whole state z may hold more
 * than what is measured. A batch of states is one array, with a row for each. Await each call.
 */
export interface Dynamics {
  /** The measured states, in physical units, and the inputs and parameters. */
  readonly space: Space;
  /** Present where z is inferred from the past, and is not just the measured states. */
  readonly memory?: { hiddenStates: number; historyRows: number };
  /** Present where inputs are held, or late. A rollout then gives `encode` and `step` those that act. */
  readonly inputTiming?: InputTiming;
  /** The whole state at the last row of each past. */
  encode(pasts: Segment[]): Promise<Float64Array>;
  /** The evolution operator Φ(z, Δ): it takes each whole state forward by its lag. */
  step(z: Float64Array, lags: ArrayLike<number>, inputs?: StepInputs): Promise<Float64Array>;
  /** The measured states that whole ones stand for. */
  decode(z: Float64Array): Float64Array;
  /** The vector field at a row of inputs, where it is known and does not depend on time. */
  rate?(z: ArrayLike<number>, inputs?: ArrayLike<number>): State;
  /** The relative error that rounding or a solver leaves in a step. It is float32's, if missing. */
  readonly precision?: number;
  /** Where it is known to be a map: the time that one iteration takes. */
  readonly mapStep?: number;
  /** Whether it depends on the time though its space has no clock. */
  readonly readsTime?: boolean;
  /** The entries of z that evolve, where the others are only read off them. */
  readonly evolving?: number[];
  /** Its equations as typed text, where they were fitted or found. */
  readonly equations?: string;
  /** The same dynamics, with these constants of `equations` as further parameters. */
  across?(constants: Parameter[]): Dynamics;
  /** The Lipschitz constant of `rate`, where it is known exactly. */
  readonly lipschitz?: number;
}

/** Dynamics that hold an engine's memory. */
export interface LoadedDynamics extends Dynamics {
  dispose(): void;
}

export async function withDynamics<T>(
  dynamics: LoadedDynamics,
  use: (dynamics: Dynamics) => Promise<T>,
): Promise<T> {
  try {
    return await use(dynamics);
  } finally {
    dynamics.dispose();
  }
}

/** Dynamics whose whole state is the measured one. They start from the last value of each state. */
export function fullyObserved(space: Space, step: Dynamics['step']): LoadedDynamics {
  const encode = async (pasts: Segment[]): Promise<Float64Array> => stacked(pasts.map(lastValues));
  return { space, encode, step, decode: (z) => z, dispose() {} };
}

/** The persistence forecast, Φ(u, Δ) = u, which a useful model of measurements has to beat. */
export function noChange(space: Space): Dynamics {
  return fullyObserved(space, async (z) => z);
}
