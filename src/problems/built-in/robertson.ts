import { cos } from '../../numerics/elementary';
import { adaptiveSolver } from '../../numerics/ode/adaptive';
import { ExtrapolatedEuler } from '../../numerics/ode/extrapolated-euler';
import { denseJacobian } from '../../numerics/ode/jacobians';
import type { Velocity } from '../../numerics/ode/stepper';
import { type Constants, odeOnBox, odeTex, startAt } from '../ode';
import { LEAST_SQUARES, ownSettings } from '../source';
import type { System } from '../system';
import { type BuiltIn, constant } from './built-in';

const SCALES = [1e-2, 1e-6, 1e-2];

function create({ k1, k2, k3 }: Constants): System {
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
    // The paper tests it from one start only.
    isTestedFromFirstStart: true,
    displayScales: [1, 1e4, 1],
    solve: adaptiveSolver(
      new ExtrapolatedEuler(velocity, SCALES.length, denseJacobian(velocity, SCALES)),
      {
        scales: SCALES,
        tolerance: 1e-8,
      },
    ),
    total: 1,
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

// prettier-ignore
export const robertson: BuiltIn = {
  title: 'Robertson reaction',
  summary: 'Three chemicals react on time scales from under a millisecond to over a day.',
  constants: [
    constant('k1', 'Slow rate', 'k_1', 0.04, [0.001, 1]),
    constant('k2', 'Fast rate', 'k_2', 1e4, [100, 1e5]),
    constant('k3', 'Very fast rate', 'k_3', 3e7, [1e5, 1e9]),
  ],
  isStiff: true,
  create,
  presets: {
    setup: { bursts: 500, lagMin: 1.26e-5, lagMax: 1.26, lagScale: 'log', horizon: 9999, testRuns: 1 },
    paper: { batch: 5, epochs: 100_000 },
    fast: {
      steps: 30_000, rate: 3e-3, batch: 20, q: 1, lambda: 0.2, block: 'saturating', tau: 1e-3, longBalance: true,
    },
    precise: {
      ...LEAST_SQUARES, width: 30, block: 'saturating', tau: 1e-3, longBalance: true,
      steps: 4000, batch: 32, checkedBursts: 4, lambda: 0.003,
      tuning: ownSettings({ lisg: 'routed-bursts=4' }),
    },
  },
};
