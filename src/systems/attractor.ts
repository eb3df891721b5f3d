import type { Velocity } from '../solvers/stepper';
import { odeOnBox, odeTex, startAt, type Constants } from './ode';
import type { System } from './system';

export function attractor({ frequency, attraction }: Constants): System {
  const velocity: Velocity = (u, slope) => {
    const pull = attraction * (u[0] * u[0] + u[1] * u[1] - 1);
    slope[0] = frequency * u[1] - u[0] * pull;
    slope[1] = -frequency * u[0] - u[1] * pull;
  };
  return {
    ...odeOnBox(velocity, [
      [-2, 2],
      [-2, 2],
    ]),
    tex: odeTex(
      '\\omega u_2 - a u_1 (u_1^2 + u_2^2 - 1)',
      '-\\omega u_1 - a u_2 (u_1^2 + u_2^2 - 1)',
    ),
    starts: [startAt("The paper's start", 0.148, -0.196), startAt('From outside', -1.7, 1.5)],
  };
}
