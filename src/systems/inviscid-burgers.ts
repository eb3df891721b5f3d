import { cos, sin } from '../numerics/elementary';
import { InputError } from '../numerics/input-error';
import { Random } from '../numerics/random';
import { marchingSolver } from '../solvers/marching';
import { Weno9 } from '../solvers/weno';
import { nodalField, periodicAxis } from './fields';
import type { Constants } from './ode';
import type { State, System } from './system';

const HARMONICS = 10;

export function inviscidBurgers({ steepening }: Constants, grid: number): System {
  if (!(Number.isInteger(grid) && grid >= 16 && grid <= 1024)) {
    throw new InputError(`grid must be a whole number from 16 to 1024, not ${grid}.`);
  }
  const field = nodalField([periodicAxis([-Math.PI, Math.PI], grid)]);
  const waves = Array.from({ length: HARMONICS }, (_, i) => i + 1).flatMap((n) =>
    [cos, sin].map((f) => field.project((x) => f(n * x) / n)),
  );
  const law = {
    flux: (u: number) => (steepening * u * u) / 2,
    speed: (u: number) => steepening * u,
  };

  function sample(random: Random): State {
    const state = new Float64Array(grid).fill(random.uniform(-0.5, 0.5));
    for (const wave of waves) {
      const amplitude = random.uniform(-1, 1);
      for (let i = 0; i < grid; i++) state[i] += amplitude * wave[i];
    }
    return state;
  }

  return {
    dimension: grid,
    tex: '\\partial_t u + c\\, \\partial_x \\frac{u^2}{2} = 0',
    names: ['u'],
    bounds: [[-3, 3]],
    field,
    starts: [
      { label: '−sin x', state: field.project((x) => -sin(x)) },
      { label: 'A random wave', state: sample(new Random(1, 'showcase')) },
    ],
    sample,
    solve: marchingSolver(new Weno9(law, grid, (2 * Math.PI) / grid)),
  };
}
