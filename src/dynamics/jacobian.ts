import type { State } from '../data/space';

const NUDGE = 1e-7;

/** The Jacobian of a vector field at `state` times a unit vector, by a central difference. */
export function jacobianTimes(
  rate: (state: State) => State,
  state: State,
  direction: State,
): State {
  const [ahead, behind] = [NUDGE, -NUDGE].map((by) =>
    rate(state.map((value, i) => value + by * direction[i])),
  );
  return ahead.map((value, i) => (value - behind[i]) / (2 * NUDGE));
}
