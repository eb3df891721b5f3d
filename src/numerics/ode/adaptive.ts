import { pow } from '../elementary';
import { checkRequest, SolverError } from './failure';
import { vectors, type Stepper } from './stepper';

export type Solve = (start: ArrayLike<number>, times: ArrayLike<number>) => Float64Array[];

export interface Control {
  /** For each component, a size below which its error is held absolutely, not relatively. */
  scales: number[];
  tolerance?: number;
  /** How many evaluations of the right-hand side one solution may spend between its outputs. */
  budget?: number;
}

const SAFETY = 0.9;
const MIN_FACTOR = 0.1;
const MAX_FACTOR = 5;
/** Growth by RUNAWAY times is a blow-up, and so is growth by SUSPECT_GROWTH if the step size collapses. */
const RUNAWAY = 1e30;
const SUSPECT_GROWTH = 1e3;

/** Follows an ODE with steps that keep the local error in tolerance and land on each time. */
export function adaptiveSolver(
  stepper: Stepper,
  { scales, tolerance = 1e-9, budget = 5e6 }: Control,
): Solve {
  const [state, next, error] = vectors(3, scales.length);

  function errorRatio(): number {
    let worst = 0;
    for (let i = 0; i < state.length; i++) {
      const size = scales[i] + Math.max(Math.abs(state[i]), Math.abs(next[i]));
      worst = Math.max(worst, size < Infinity ? Math.abs(error[i]) / size : Infinity);
    }
    return Number.isNaN(worst) ? Infinity : worst / tolerance;
  }

  function magnitude(): number {
    let largest = 1;
    for (let i = 0; i < state.length; i++)
      largest = Math.max(largest, Math.abs(state[i]) / scales[i]);
    return largest;
  }

  return (start, times) => {
    checkRequest(state.length, start, times);
    for (let i = 0; i < state.length; i++) state[i] = start[i];
    stepper.begin(state);
    const initial = magnitude();
    const states: Float64Array[] = [];
    let time = 0;
    let proposal = Infinity;
    let spent = 0;
    while (states.length < times.length) {
      const target = times[states.length];
      if (time >= target) {
        states.push(state.slice());
        continue;
      }
      const lands = proposal >= target - time;
      const step = lands ? target - time : proposal;
      stepper.attempt(state, step, next, error);
      const ratio = errorRatio();
      const resized = step * stepFactor(ratio, stepper.errorOrder);
      if (ratio <= 1) {
        time = lands ? target : time + step;
        for (let i = 0; i < state.length; i++) state[i] = next[i];
        stepper.accept(state);
        if (magnitude() > RUNAWAY * initial) throw new SolverError('blow-up', time);
      }
      if (ratio <= 1 && lands) {
        // A step cut short to land says nothing against the longer one proposed.
        proposal = proposal < Infinity ? Math.max(proposal, resized) : resized;
        continue;
      }
      proposal = resized;
      if (proposal <= 4 * Number.EPSILON * time + 1e-200) {
        throw new SolverError(
          magnitude() > SUSPECT_GROWTH * initial ? 'blow-up' : 'step-collapse',
          time,
        );
      }
      spent += stepper.cost;
      if (spent > budget) throw new SolverError('too-many-steps', time);
    }
    return states;
  };
}

export function stepFactor(errorRatio: number, order: number): number {
  return Math.min(MAX_FACTOR, Math.max(MIN_FACTOR, SAFETY * pow(errorRatio, -1 / order)));
}
