import { cos, sin } from '../../numerics/elementary';
import { InputError } from '../../numerics/input-error';
import { Random } from '../../numerics/random';
import { timeSteppingSolver } from '../../numerics/pde/time-stepping';
import { Weno9 } from '../../numerics/pde/weno';
import { nodalField, periodicAxis } from '../fields';
import type { Constants } from '../ode';
import type { State } from '../../data/space';
import type { System } from '../system';
import { type BuiltIn, constant } from './built-in';

const HARMONICS = 10;

function create({ steepening }: Constants, grid: number): System {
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
    solve: timeSteppingSolver(new Weno9(law, grid, (2 * Math.PI) / grid)),
  };
}

// prettier-ignore
export const inviscidBurgers: BuiltIn = {
  title: 'Inviscid Burgers',
  summary: 'A smooth wave steepens until it breaks into a shock, learned on a grid.',
  constants: [constant('steepening', 'Steepening', 'c', 1, [0.1, 3])],
  grid: { directions: 1, largest: 1024 },
  create,
  presets: {
    setup: { bursts: 6400, snapshots: 10, backbone: 'nodal', width: 64, depth: 1, lambda: 2, horizon: 20 },
    paper: { batch: 90, epochs: 5000 },
    fast: { backbone: 'cnn', blocks: 3, depth: 3, width: 24, steps: 3000, rate: 3e-3, batch: 8, q: 1, lambda: 0.5 },
    precise: {
      backbone: 'cnn', blocks: 3, depth: 3, width: 24, metric: 'relative',
      steps: 26_000, rate: 3e-3, batch: 8, q: 1, checkedBursts: 2, orders: 'one', lambda: 0.1,
    },
  },
  published: { meanError: [3.024e-2, 2.957e-2, 2.433e-2], sigma: [1.18e-2, 8.62e-3, 7.31e-3] },
};
