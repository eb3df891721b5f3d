import { exp, sin } from '../numerics/elementary';
import { fourierModes } from './fourier-modes';
import type { Constants } from './ode';
import type { System } from './system';

export function advection({ speed }: Constants): System {
  const waves = [1, 2, 3].map((k) => ({ k, l: 0, frequency: speed * k, decay: 0 }));
  const modes = fourierModes(waves, [[0, 2 * Math.PI]]);
  return {
    ...modes,
    tex: '\\partial_t u + c\\, \\partial_x u = 0',
    starts: [{ label: '½ exp(sin x)', state: modes.field.project((x) => exp(sin(x)) / 2) }],
  };
}
