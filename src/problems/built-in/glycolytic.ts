import { pow } from '../../numerics/elementary';
import type { Range } from '../../numerics/statistics';
import type { Velocity } from '../../numerics/ode/stepper';
import { type Constants, odeOnBox, odeTex, startAt } from '../ode';
import { LEAST_SQUARES, ownSettings } from '../source';
import type { System } from '../system';
import { type BuiltIn, constant } from './built-in';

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

function create(constants: Constants): System {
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

// prettier-ignore
export const glycolytic: BuiltIn = {
  title: 'Glycolytic oscillator',
  summary: 'Seven chemicals rise and fall in turn as a yeast cell breaks down sugar.',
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
  create,
  presets: {
    setup: { bursts: 4000, blocks: 4, width: 40, horizon: 50 },
    paper: { batch: 90, epochs: 100_000 },
    fast: { steps: 15_000, rate: 8e-3, batch: 120, q: 1, lambda: 0.2, gain: 1.6, tau: 0.5 },
    precise: {
      ...LEAST_SQUARES, depth: 5, width: 32,
      steps: 1350, rate: 0.55, lmDamping: 3, batch: 48, checkedBursts: 8, lambda: 1, tupleSource: 'data', gain: 1.6, tau: 0.25,
      tuning: ownSettings({
        baseline: 'steps=1900',
        lisg: 'routed-bursts=4',
        'neural-ode': 'steps=3000 batch=16 blocks=1 depth=3 substeps=2',
      }),
    },
  },
  published: { meanError: [4.439e-2, 2.16e-2, 8.138e-3], sigma: [2.59e-2, 1.32e-2, 4.94e-3] },
};
