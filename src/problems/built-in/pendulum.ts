import { cos, sin } from '../../numerics/elementary';
import type { Velocity } from '../../numerics/ode/stepper';
import { type Constants, odeOnBox, odeTex, startAt } from '../ode';
import { LEAST_SQUARES, ownSettings } from '../source';
import type { System } from '../system';
import { type BuiltIn, constant } from './built-in';

const EDGE_SEGMENTS = 64;

function create({ damping, gravity }: Constants): System {
  const velocity: Velocity = (u, slope) => {
    slope[0] = u[1];
    slope[1] = -damping * u[1] - gravity * sin(u[0]);
  };
  // The domain holds the starts with too little energy to swing over the top.
  const topSpeed = (angle: number) =>
    Math.min(2 * Math.PI, Math.sqrt(2 * gravity * Math.max(0, 1 + cos(angle))));
  const upperEdge = Array.from({ length: EDGE_SEGMENTS }, (_, i): [number, number] => {
    const angle = Math.PI * ((2 * i) / EDGE_SEGMENTS - 1);
    return [angle, topSpeed(angle)];
  });
  const box = odeOnBox(velocity, [
    [-Math.PI, Math.PI],
    [-topSpeed(0), topSpeed(0)],
  ]);
  return {
    ...box,
    tex: odeTex('u_2', '-\\alpha u_2 - \\beta \\sin u_1'),
    outline: [
      ...upperEdge,
      ...upperEdge.map(([angle, speed]): [number, number] => [-angle, -speed]),
    ],
    starts: [startAt("The paper's start", 3, 0.3), startAt('A small swing', 0.8, 0)],
    sample(random) {
      for (;;) {
        const state = box.sample(random);
        if (Math.abs(state[1]) <= topSpeed(state[0])) return state;
      }
    },
  };
}

// prettier-ignore
export const pendulum: BuiltIn = {
  title: 'Damped pendulum',
  summary: 'A pendulum swings from a wide angle and slowly loses its energy to friction.',
  constants: [
    constant('damping', 'Damping', '\\alpha', 0.2, [0, 5]),
    constant('gravity', 'Gravity', '\\beta', 9.8, [0.1, 30]),
  ],
  create,
  presets: {
    setup: { bursts: 100 },
    paper: { batch: 5, epochs: 100_000 },
    fast: { steps: 10_000, rate: 5e-3, batch: 25, q: 1, gain: 2.5 },
    precise: {
      ...LEAST_SQUARES, width: 40, steps: 300, batch: 200, checkedBursts: 60, lambda: 0.001,
      tuning: ownSettings({
        baseline: 'steps=800 width=24 gain=0.5',
        lisg: 'steps=1200 batch=50 routed-bursts=13',
        'neural-ode': 'steps=2000 rate=0.6 batch=16 depth=1 substeps=3',
      }),
    },
  },
};
