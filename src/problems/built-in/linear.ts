import type { Velocity } from '../../numerics/ode/stepper';
import { type Constants, odeOnBox, odeTex, startAt } from '../ode';
import { LEAST_SQUARES, ownSettings } from '../source';
import type { System } from '../system';
import { type BuiltIn, constant } from './built-in';

function create({ a11, a12, a21, a22, b1, b2 }: Constants): System {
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
    // The larger singular value of A.
    lipschitz: (Math.hypot(a11 + a22, a21 - a12) + Math.hypot(a11 - a22, a21 + a12)) / 2,
    starts: [startAt("The paper's start", 1.234, 1.898), startAt('From below', 0.6, 0.1)],
  };
}

// prettier-ignore
export const linear: BuiltIn = {
  title: 'Linear system',
  summary: 'Two coupled quantities settle quickly on one resting point.',
  constants: [
    constant('a11', 'Effect of u₁ on itself', 'a_{11}', 1, [-10, 10]),
    constant('a12', 'Effect of u₂ on u₁', 'a_{12}', -4, [-10, 10]),
    constant('a21', 'Effect of u₁ on u₂', 'a_{21}', 4, [-10, 10]),
    constant('a22', 'Effect of u₂ on itself', 'a_{22}', -7, [-10, 10]),
    constant('b1', 'Source of u₁', 'b_1', 3, [-10, 10]),
    constant('b2', 'Source of u₂', 'b_2', 3, [-10, 10]),
  ],
  create,
  presets: {
    setup: { bursts: 10, width: 30, horizon: 20 },
    paper: { batch: 5, epochs: 100_000 },
    fast: { steps: 8000, rate: 1e-3, batch: 10, q: 3, gain: 0.3, tau: 0.05 },
    precise: {
      ...LEAST_SQUARES, steps: 750, rate: 0.6, batch: 5, checkedBursts: 12, q: 6, lambda: 0.2, gain: 0.15, tau: 0.05,
      tuning: ownSettings({
        baseline: 'steps=200 rate=0.3 batch=200 gain=0.3',
        lisg: 'steps=1200 rate=0.3 batch=200 routed-bursts=8 route-weight=0.15',
        'neural-ode': 'steps=260 rate=0.3 batch=16 gain=0.3 depth=1 substeps=4',
      }),
    },
  },
  published: { meanError: [5.558e-3, 1.708e-3, 7.652e-4], sigma: [1.951e-3, 3.44e-4, 4.932e-5] },
};
