import { pow } from '../numerics/elementary';
import type { Range } from '../numerics/statistics';
import type { Velocity } from '../solvers/stepper';
import { odeOnBox, odeTex, startAt, type Constants } from './ode';
import type { System } from './system';

const BOUNDS: Range[] = [
  [0.15, 1.6],
  [0.19, 2.16],
  [0.04, 0.2],
  [0.1, 0.35],
  [0.08, 0.3],
  [0.14, 2.67],
  [0.05, 0.1],
];

const UPTAKE = '\\tfrac{k_1 u_1 u_6}{1 + (u_6/K_1)^q}';

export function glycolytic(constants: Constants): System {
  const { k1, k2, k3, k4, k5, k6 } = constants;
  const { influx, outflow, kappa, hill, inhibition, psi, nad, adenine } = constants;
  const velocity: Velocity = (u, slope) => {
    const v1 = (k1 * u[0] * u[5]) / (1 + pow(u[5] / inhibition, hill));
    const v2 = k2 * u[1] * (nad - u[4]);
    const v3 = k3 * u[2] * (adenine - u[5]);
    const v4 = k4 * u[3] * u[4];
    const v6 = k6 * u[1] * u[4];
    const exchange = kappa * (u[3] - u[6]);
    slope[0] = influx - v1;
    slope[1] = 2 * v1 - v2 - v6;
    slope[2] = v2 - v3;
    slope[3] = v3 - v4 - exchange;
    slope[4] = v2 - v4 - v6;
    slope[5] = -2 * v1 + 2 * v3 - k5 * u[5];
    slope[6] = psi * exchange - outflow * u[6];
  };
  return {
    ...odeOnBox(velocity, BOUNDS),
    tex: odeTex(
      `J_0 - ${UPTAKE}`,
      `2 ${UPTAKE} - k_2 u_2 (N - u_5) - k_6 u_2 u_5`,
      'k_2 u_2 (N - u_5) - k_3 u_3 (A - u_6)',
      'k_3 u_3 (A - u_6) - k_4 u_4 u_5 - \\kappa (u_4 - u_7)',
      'k_2 u_2 (N - u_5) - k_4 u_4 u_5 - k_6 u_2 u_5',
      `-2 ${UPTAKE} + 2 k_3 u_3 (A - u_6) - k_5 u_6`,
      '\\psi \\kappa (u_4 - u_7) - k u_7',
    ),
    starts: [startAt("The paper's start", 0.2, 2, 0.054, 0.237, 0.152, 2.167, 0.07)],
  };
}
