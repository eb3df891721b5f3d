export const SYSTEM_IDS = [
  'linear',
  'attractor',
  'pendulum',
  'robertson',
  'glycolytic',
  'advection',
  'viscous-burgers',
  'convection-diffusion',
  'inviscid-burgers',
  'navier-stokes',
] as const;

export type SystemId = (typeof SYSTEM_IDS)[number];

export interface Constant {
  /** Its flag, and its key in a link. */
  name: string;
  label: string;
  tex: string;
  /** The paper's value. */
  value: number;
  min: number;
  max: number;
}

interface Entry {
  title: string;
  summary: string;
  kind: 'ode' | 'modal' | 'grid';
  constants: Constant[];
}

function constant(
  name: string,
  label: string,
  tex: string,
  value: number,
  [min, max]: [number, number],
): Constant {
  return { name, label, tex, value, min, max };
}

/** What a menu or a schema needs to know of each system, without loading a solver. */
export const CATALOGUE: Record<SystemId, Entry> = {
  linear: {
    title: 'Linear system',
    summary: 'Two coupled quantities settle quickly on one resting point.',
    kind: 'ode',
    constants: [
      constant('a11', 'Effect of u₁ on itself', 'a_{11}', 1, [-10, 10]),
      constant('a12', 'Effect of u₂ on u₁', 'a_{12}', -4, [-10, 10]),
      constant('a21', 'Effect of u₁ on u₂', 'a_{21}', 4, [-10, 10]),
      constant('a22', 'Effect of u₂ on itself', 'a_{22}', -7, [-10, 10]),
      constant('b1', 'Source of u₁', 'b_1', 3, [-10, 10]),
      constant('b2', 'Source of u₂', 'b_2', 3, [-10, 10]),
    ],
  },
  attractor: {
    title: 'Periodic attractor',
    summary: 'Every start but the centre spirals onto one circle and goes round it for ever.',
    kind: 'ode',
    constants: [
      constant('frequency', 'Turning speed', '\\omega', 1, [-5, 5]),
      constant('attraction', 'Pull of the circle', 'a', 1, [0, 5]),
    ],
  },
  pendulum: {
    title: 'Damped pendulum',
    summary: 'A pendulum swings from a wide angle and slowly loses its energy to friction.',
    kind: 'ode',
    constants: [
      constant('damping', 'Damping', '\\alpha', 0.2, [0, 5]),
      constant('gravity', 'Gravity', '\\beta', 9.8, [0.1, 30]),
    ],
  },
  robertson: {
    title: 'Robertson reaction',
    summary: 'Three chemicals react on time scales from under a millisecond to over a day.',
    kind: 'ode',
    constants: [
      constant('k1', 'Slow rate', 'k_1', 0.04, [0.001, 1]),
      constant('k2', 'Fast rate', 'k_2', 1e4, [100, 1e5]),
      constant('k3', 'Very fast rate', 'k_3', 3e7, [1e5, 1e9]),
    ],
  },
  glycolytic: {
    title: 'Glycolytic oscillator',
    summary: 'Seven chemicals rise and fall in turn as a yeast cell breaks down sugar.',
    kind: 'ode',
    constants: [
      constant('influx', 'Glucose supply', 'J_0', 2.5, [0, 10]),
      constant('k1', 'Rate of reaction 1', 'k_1', 100, [0, 500]),
      constant('k2', 'Rate of reaction 2', 'k_2', 6, [0, 30]),
      constant('k3', 'Rate of reaction 3', 'k_3', 16, [0, 80]),
      constant('k4', 'Rate of reaction 4', 'k_4', 100, [0, 500]),
      constant('k5', 'Rate of reaction 5', 'k_5', 1.28, [0, 10]),
      constant('k6', 'Rate of reaction 6', 'k_6', 12, [0, 60]),
      constant('outflow', 'Loss outside the cell', 'k', 1.8, [0, 10]),
      constant('kappa', 'Exchange through the membrane', '\\kappa', 13, [0, 60]),
      constant('hill', 'Steepness of inhibition', 'q', 4, [1, 8]),
      constant('inhibition', 'Threshold of inhibition', 'K_1', 0.52, [0.05, 3]),
      constant('psi', 'Volume ratio', '\\psi', 0.1, [0, 1]),
      constant('nad', 'Total NAD', 'N', 1, [0.3, 5]),
      constant('adenine', 'Total ADP and ATP', 'A', 4, [2.7, 10]),
    ],
  },
  advection: {
    title: 'Advection',
    summary: 'A wave travels round a ring without changing shape, learned as 7 Fourier modes.',
    kind: 'modal',
    constants: [constant('speed', 'Wave speed', 'c', 1, [-5, 5])],
  },
  'viscous-burgers': {
    title: 'Viscous Burgers',
    summary: 'A wave steepens into a front that viscosity smooths, learned as 9 sine modes.',
    kind: 'modal',
    constants: [constant('viscosity', 'Viscosity', '\\nu', 0.1, [0.03, 1])],
  },
  'convection-diffusion': {
    title: 'Convection–diffusion',
    summary: 'A pattern drifts across a square and fades, learned as 25 Fourier modes.',
    kind: 'modal',
    constants: [
      constant('speedx', 'Speed along x', '\\alpha_1', 1, [-5, 5]),
      constant('speedy', 'Speed along y', '\\alpha_2', 0.7, [-5, 5]),
      constant('diffusionx', 'Diffusion along x', '\\sigma_1', 0.1, [0, 1]),
      constant('diffusiony', 'Diffusion along y', '\\sigma_2', 0.16, [0, 1]),
    ],
  },
  'inviscid-burgers': {
    title: 'Inviscid Burgers',
    summary: 'A smooth wave steepens until it breaks into a shock, learned on a grid.',
    kind: 'grid',
    constants: [constant('steepening', 'Steepening', 'c', 1, [0.1, 3])],
  },
  'navier-stokes': {
    title: 'Navier–Stokes',
    summary: 'A steady force stirs a two-dimensional fluid into vortices, learned on a grid.',
    kind: 'grid',
    constants: [
      constant('viscosity', 'Viscosity', '\\nu', 1e-3, [1e-4, 1e-2]),
      constant('forcing', 'Stirring force', 'a', 0.1, [0, 0.5]),
    ],
  },
};
