import { cos } from '../numerics/elementary';
import { adaptiveSolver } from '../solvers/adaptive';
import { ExtrapolatedEuler } from '../solvers/extrapolated-euler';
import type { Velocity } from '../solvers/stepper';
import { odeOnBox, odeTex, startAt, type Constants } from './ode';
import type { System } from './system';

const SCALES = [1e-2, 1e-6, 1e-2];

export function robertson({ k1, k2, k3 }: Constants): System {
  const velocity: Velocity = (u, slope) => {
    const decay = k1 * u[0] - k2 * u[1] * u[2];
    const conversion = k3 * u[1] * u[1];
    slope[0] = -decay;
    slope[1] = decay - conversion;
    slope[2] = conversion;
  };
  // From (1, 0, 0) the catalyst u₂ stays below this level, at which it is used as fast as made.
  const peak = Math.sqrt(k1 / k3);
  const ceiling = 1.25 * peak;
  return {
    ...odeOnBox(velocity, [
      [0, 1],
      [0, Math.max(1e-4, ceiling)],
      [0, 1],
    ]),
    tex: odeTex('-k_1 u_1 + k_2 u_2 u_3', 'k_1 u_1 - k_2 u_2 u_3 - k_3 u_2^2', 'k_3 u_2^2'),
    starts: [startAt("The paper's start", 1, 0, 0)],
    displayScales: [1, 1e4, 1],
    solve: adaptiveSolver(new ExtrapolatedEuler(velocity, SCALES), {
      scales: SCALES,
      tolerance: 1e-8,
    }),
    sampleForShortLags(random) {
      const converted = (1 - cos(Math.PI * random.next())) / 2;
      // One start in eleven has no catalyst at all, as the paper's has none.
      const catalyst = ceiling * Math.max(0, random.uniform(-0.1, 1));
      return Float64Array.of(
        (1 - catalyst) * (1 - converted),
        catalyst,
        (1 - catalyst) * converted,
      );
    },
  };
}
