import { cos, log, pow, sin } from '../../numerics/elementary';
import { InputError } from '../../numerics/input-error';
import { Random } from '../../numerics/random';
import { Fft2d, halfPlane } from '../../numerics/pde/fft';
import { timeSteppingSolver } from '../../numerics/pde/time-stepping';
import { SpectralVorticity } from '../../numerics/pde/vorticity';
import { nodalField, periodicAxis } from '../fields';
import type { Constants } from '../ode';
import type { State } from '../../data/space';
import type { System } from '../system';
import { type BuiltIn, constant } from './built-in';

const GRIDS = [16, 32, 64, 128];
const TURN = 2 * Math.PI;
/** The paper's data begins after about this long. */
const SPIN_UP = 60;

/** Draws from N(0, 7³(−Δ + 49)^−2.5), less its mean. */
function gaussianField(grid: number): (random: Random) => State {
  const fft = new Fft2d(grid);
  const modes = halfPlane(grid / 2 - 1).map(([k, l]) => ({
    slot: fft.slot(k, l),
    amplitude: Math.SQRT2 * pow(7, 1.5) * pow(TURN * TURN * (k * k + l * l) + 49, -1.25),
  }));
  return (random) => {
    fft.data.fill(0);
    for (const { slot, amplitude } of modes) {
      // Marsaglia's polar method gives two normal numbers for one logarithm.
      let x, y, square;
      do {
        x = random.uniform(-1, 1);
        y = random.uniform(-1, 1);
        square = x * x + y * y;
      } while (square >= 1);
      const scale = amplitude * Math.sqrt((-2 * log(square)) / square);
      fft.data[slot] = scale * x;
      fft.data[slot + 1] = scale * y;
    }
    fft.inverse();
    return fft.real();
  };
}

function create({ viscosity, forcing }: Constants, grid: number): System {
  if (!GRIDS.includes(grid)) {
    throw new InputError(`grid must be one of ${GRIDS.join(', ')} for Navier–Stokes, not ${grid}.`);
  }
  const axis = periodicAxis([0, 1], grid);
  const field = nodalField([axis, axis]);
  const force = field.project((x, y) => forcing * (sin(TURN * (x + y)) + cos(TURN * (x + y))));
  const solve = timeSteppingSolver(new SpectralVorticity(grid, viscosity, force));
  const sample = gaussianField(grid);
  const noise = sample(new Random(1, 'showcase'));
  let developed: State | undefined;
  return {
    dimension: grid * grid,
    tex: '\\begin{gathered}\\partial_t \\omega + \\mathbf u \\cdot \\nabla \\omega = \\nu \\Delta \\omega + f \\\\ f = a \\sin 2\\pi(x + y) + a \\cos 2\\pi(x + y)\\end{gathered}',
    names: ['ω'],
    bounds: [[-3, 3]],
    field,
    starts: [
      {
        label: 'A developed flow',
        // Costs a run of the solver, so it waits until it is wanted.
        get state() {
          return (developed ??= solve(noise, [SPIN_UP])[0]);
        },
      },
      { label: 'A random field', state: noise },
    ],
    sample,
    solve,
  };
}

// prettier-ignore
export const navierStokes: BuiltIn = {
  title: 'Navier–Stokes',
  summary: 'A steady force stirs a two-dimensional fluid into vortices, learned on a grid.',
  constants: [
    constant('viscosity', 'Viscosity', '\\nu', 1e-3, [1e-4, 1e-2]),
    constant('forcing', 'Stirring force', 'a', 0.1, [0, 0.5]),
  ],
  grid: { directions: 2, largest: 128 },
  create,
  presets: {
    setup: {
      bursts: 4900, snapshots: 51, spinUp: 59, lagMin: 0.5, lagMax: 1.5, horizon: 100,
      backbone: 'fno', depth: 4, width: 20, lambda: 0.5, q: 1, tupleSource: 'data', tupleSpread: 0.5,
    },
    paper: { transforms: 'folded', batch: 20, epochs: 1000 },
    fast: {
      grid: 32, depth: 3, width: 12, modes: 6, tau: 4, steps: 14_000, rate: 1e-2, batch: 4, lambda: 0.25,
      testRuns: 20, partitions: 20,
    },
    precise: {
      transforms: 'folded', trainingGrid: 32, depth: 3, width: 16, modes: 6, tau: 4, gain: 0.5, lambda: 0.1, orders: 'one', checkedBursts: 4,
      optimiser: 'grouped-soap', steps: 18_000, rate: 0.012, batch: 8, parts: 2, partitions: 8,
      tuning: 'lisg.routed-bursts=4',
    },
  },
  published: { meanError: [1.143e31, 6.034, 1.58e-2], sigma: [1.51e31, 4.32e5, 1.55e-2] },
};
