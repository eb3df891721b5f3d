import { cos, exp } from '../../numerics/elementary';
import { Random } from '../../numerics/random';
import type { Range } from '../../numerics/statistics';
import type { Constants } from '../ode';
import { LEAST_SQUARES, ownSettings } from '../source';
import type { System } from '../system';
import { type BuiltIn, constant } from './built-in';
import { fourierModes, type Wave } from './fourier-modes';

const SIDE: Range = [-Math.PI, Math.PI];

function create({ speedx, speedy, diffusionx, diffusiony }: Constants): System {
  const waves: Wave[] = [];
  for (const order of [1, 2, 3]) {
    for (let l = 1 - order; l <= order; l++) {
      const k = order - Math.abs(l);
      waves.push({
        k,
        l,
        frequency: speedx * k + speedy * l,
        decay: diffusionx * k * k + diffusiony * l * l,
      });
    }
  }
  const modes = fourierModes(waves, [SIDE, SIDE]);
  return {
    ...modes,
    tex: '\\partial_t u + \\alpha_1 \\partial_x u + \\alpha_2 \\partial_y u = \\sigma_1 \\partial_{xx} u + \\sigma_2 \\partial_{yy} u',
    starts: [
      { label: 'A random pattern', state: modes.sample(new Random(1, 'showcase')) },
      { label: 'One hill', state: modes.field.project((x, y) => exp(0.6 * (cos(x) + cos(y))) / 2) },
    ],
  };
}

// prettier-ignore
export const convectionDiffusion: BuiltIn = {
  title: 'Convection–diffusion',
  summary: 'A pattern drifts across a square and fades, learned as 25 Fourier modes.',
  constants: [
    constant('speedx', 'Speed along x', '\\alpha_1', 1, [-5, 5]),
    constant('speedy', 'Speed along y', '\\alpha_2', 0.7, [-5, 5]),
    constant('diffusionx', 'Diffusion along x', '\\sigma_1', 0.1, [0, 1]),
    constant('diffusiony', 'Diffusion along y', '\\sigma_2', 0.16, [0, 1]),
  ],
  create,
  presets: {
    setup: { bursts: 2000, blocks: 3, width: 40, lambda: 2, horizon: 30 },
    paper: { batch: 90, epochs: 500 },
    fast: { steps: 3000, rate: 5e-3, batch: 32, q: 1, gain: 0.5, tau: 0.15 },
    precise: {
      ...LEAST_SQUARES, blocks: 1, depth: 1, width: 64, normalise: false,
      steps: 450, batch: 16, checkedBursts: 4, lambda: 0.01, gain: 0.5,
      tuning: ownSettings({ lisg: 'routed-bursts=4' }),
    },
  },
  published: { meanError: [1.063e-2, 1.104e-2, 9.093e-3], sigma: [1.42e-3, 7.28e-4, 2.68e-4] },
};
