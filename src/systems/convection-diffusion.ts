import { cos, exp } from '../numerics/elementary';
import { Random } from '../numerics/random';
import type { Range } from '../numerics/statistics';
import { fourierModes, type Wave } from './fourier-modes';
import type { Constants } from './ode';
import type { System } from './system';

const SIDE: Range = [-Math.PI, Math.PI];

export function convectionDiffusion({ speedx, speedy, diffusionx, diffusiony }: Constants): System {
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
