import { norm } from '../numerics/statistics';
import type { State } from '../data/space';

export type Slope = (state: ArrayLike<number>) => State;

const NUDGE = 1e-7;
const POWER_ITERATIONS = 30;

/** The Jacobian at `state` times a unit vector, by a central difference. */
export function slopeChange(velocity: Slope, state: State, direction: State): State {
  const [ahead, behind] = [NUDGE, -NUDGE].map((by) =>
    velocity(state.map((value, i) => value + by * direction[i])),
  );
  return ahead.map((value, i) => (value - behind[i]) / (2 * NUDGE));
}

/**
 * The longest step at which Euler's method is stable near `state`: 2 over the fastest rate of
 * decay, where that is a real eigenvalue of the Jacobian, as in a stiff reaction.
 */
export function stableEulerStep(velocity: Slope, state: State): number {
  let direction: State = state.map((_, i) => i + 1);
  for (let i = 0; i < POWER_ITERATIONS && norm(direction) > 0; i++) {
    const length = norm(direction);
    const unit = direction.map((value) => value / length);
    direction = slopeChange(velocity, state, unit);
  }
  return 2 / norm(direction);
}
