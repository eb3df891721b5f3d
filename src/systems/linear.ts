import type { Velocity } from '../solvers/stepper';
import { odeOnBox, odeTex, startAt, type Constants } from './ode';
import type { System } from './system';

export function linear({ a11, a12, a21, a22, b1, b2 }: Constants): System {
  const velocity: Velocity = (u, slope) => {
    slope[0] = a11 * u[0] + a12 * u[1] + b1;
    slope[1] = a21 * u[0] + a22 * u[1] + b2;
  };
  return {
    ...odeOnBox(velocity, [
      [0, 2],
      [0, 2],
    ]),
    tex: odeTex('a_{11} u_1 + a_{12} u_2 + b_1', 'a_{21} u_1 + a_{22} u_2 + b_2'),
    starts: [startAt("The paper's start", 1.234, 1.898), startAt('From below', 0.6, 0.1)],
  };
}
