import type { State } from '../data/space';
import { jacobianTimes } from '../dynamics/jacobian';
import { norm } from '../numerics/statistics';

const POWER_ITERATIONS = 30;

/**
 * The longest step at which Euler's method is stable near `state`: 2 over the fastest rate of
 * decay, where that is a real eigenvalue of the Jacobian, as in a stiff reaction.
 */
export function stableEulerStep(rate: (state: State) => State, state: State): number {
  let direction: State = state.map((_, i) => i + 1);
  for (let i = 0; i < POWER_ITERATIONS && norm(direction) > 0; i++) {
    const length = norm(direction);
    const unit = direction.map((value) => value / length);
    direction = jacobianTimes(rate, state, unit);
  }
  return 2 / norm(direction);
}
