import type { Velocity } from '../../numerics/ode/stepper';
import { type Constants, odeOnBox, odeTex, startAt } from '../ode';
import { LEAST_SQUARES, ownSettings } from '../source';
import type { System } from '../system';
import { type BuiltIn, constant } from './built-in';

function create({ frequency, attraction }: Constants): System {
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

// prettier-ignore
export const attractor: BuiltIn = {
  title: 'Periodic attractor',
  summary: 'Every start but the centre spirals onto one circle and goes round it for ever.',
  constants: [
    constant('frequency', 'Turning speed', '\\omega', 1, [-5, 5]),
    constant('attraction', 'Pull of the circle', 'a', 1, [0, 5]),
  ],
  create,
  presets: {
    setup: { bursts: 50, lambda: 2 },
    paper: { batch: 5, epochs: 100_000 },
    fast: { steps: 12_000, rate: 3e-3, batch: 25, q: 1, lambda: 0.5, gain: 0.5, tau: 0.2 },
    precise: {
      ...LEAST_SQUARES, steps: 500, batch: 200, checkedBursts: 60, lambda: 0.1, gain: 0.5, tau: 0.2,
      tuning: ownSettings({
        baseline: 'steps=4400 batch=25',
        lisg: 'steps=4200 rate=0.6 batch=25 width=36 routed-bursts=7',
        'neural-ode': 'steps=600 batch=16 depth=2 substeps=2',
      }),
    },
  },
  published: { meanError: [6.705e-3, 5.465e-3, 5.175e-3], sigma: [6.58e-3, 4.34e-3, 9.38e-4] },
};
