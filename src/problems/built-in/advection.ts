import { exp, sin } from '../../numerics/elementary';
import type { Constants } from '../ode';
import { LEAST_SQUARES, ownSettings } from '../source';
import type { System } from '../system';
import { type BuiltIn, constant } from './built-in';
import { fourierModes } from './fourier-modes';

function create({ speed }: Constants): System {
  const waves = [1, 2, 3].map((k) => ({ k, l: 0, frequency: speed * k, decay: 0 }));
  const modes = fourierModes(waves, [[0, 2 * Math.PI]]);
  return {
    ...modes,
    tex: '\\partial_t u + c\\, \\partial_x u = 0',
    starts: [{ label: '½ exp(sin x)', state: modes.field.project((x) => exp(sin(x)) / 2) }],
  };
}

// prettier-ignore
export const advection: BuiltIn = {
  title: 'Advection',
  summary: 'A wave travels round a ring without changing shape, learned as 7 Fourier modes.',
  constants: [constant('speed', 'Wave speed', 'c', 1, [-5, 5])],
  create,
  presets: {
    setup: { bursts: 1000, blocks: 4, width: 20 },
    paper: { batch: 30, epochs: 10_000 },
    fast: { steps: 14_000, rate: 1e-2, batch: 32, q: 1, gain: 0.5, tau: 0.1 },
    precise: {
      ...LEAST_SQUARES, steps: 400, rate: 0.6, lmDamping: 10, batch: 40, checkedBursts: 8, lambda: 0.002, gain: 0.5, tau: 0.1,
      tuning: ownSettings({
        baseline: 'steps=780 lm-damping=1 depth=2 gain=1',
        lisg: 'routed-bursts=5',
        'neural-ode': 'steps=900 rate=0.3 batch=16 blocks=1 depth=1 substeps=2',
      }),
    },
  },
  published: { meanError: [3.519e-3, 4.062e-3, 2.034e-3] },
};
