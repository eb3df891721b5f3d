import { cos, sin } from '../numerics/elementary';
import type { Velocity } from '../solvers/stepper';
import { odeOnBox, odeTex, startAt, type Constants } from './ode';
import type { System } from './system';

const EDGE_SEGMENTS = 64;

export function pendulum({ damping, gravity }: Constants): System {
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
