import { sin } from '../../numerics/elementary';
import { InputError } from '../../numerics/input-error';
import { norm, type Range } from '../../numerics/statistics';
import { adaptiveSolver } from '../../numerics/ode/adaptive';
import { DormandPrince } from '../../numerics/ode/dormand-prince';
import { checkRequest } from '../../numerics/ode/failure';
import type { Velocity } from '../../numerics/ode/stepper';
import { modalField } from '../fields';
import { type Constants, sampleBox, startAt } from '../ode';
import { LEAST_SQUARES, ownSettings } from '../source';
import type { State } from '../../data/space';
import type { System } from '../system';
import { type BuiltIn, constant } from './built-in';

const AMPLITUDES = [1.5, 0.5, 0.2, 0.2, 0.1, 0.1, 0.05, 0.05, 0.02];
const SHOWN = AMPLITUDES.length;
const MAX_MODES = 400;

/** The PDE in the coefficients b[k − 1] of sin kx. */
function galerkin(viscosity: number): Velocity {
  return (b, slope) => {
    for (let k = 1; k <= b.length; k++) {
      // Twice the coefficient of cos kx in u²/2, from the modes whose difference or sum is k.
      let flux = k % 2 === 0 ? (-b[k / 2 - 1] * b[k / 2 - 1]) / 2 : 0;
      for (let i = k; i < b.length; i++) flux += b[i] * b[i - k];
      for (let i = 0, j = k - 2; i < j; i++, j--) flux -= b[i] * b[j];
      slope[k - 1] = k * (flux / 2 - viscosity * k * b[k - 1]);
    }
  };
}

/** Follows the PDE with enough modes for its front, which narrows as the wave grows. */
function solveResolved(
  viscosity: number,
  start: ArrayLike<number>,
  times: ArrayLike<number>,
): State[] {
  checkRequest(SHOWN, start, times);
  const height = norm(start);
  const modes = Math.max(24, Math.ceil((2.7 * Math.max(1.5, height)) / viscosity));
  if (modes > MAX_MODES) {
    throw new InputError(
      'This start steepens into a front too sharp to resolve. Make it smaller, or raise the viscosity.',
    );
  }
  const resolved = new Float64Array(modes);
  resolved.set(start);
  const solve = adaptiveSolver(new DormandPrince(galerkin(viscosity), modes), {
    scales: Array<number>(modes).fill(1),
    tolerance: 1e-7,
    budget: 8e8 / (modes * modes),
  });
  return solve(resolved, times).map((state) => state.slice(0, SHOWN));
}

/** The state is 9 sines of the PDE's solution, which is followed with many more. */
function create({ viscosity }: Constants): System {
  const bounds = AMPLITUDES.map((amplitude): Range => [-amplitude, amplitude]);
  const basis = bounds.map((_, i) => (x: number) => sin((i + 1) * x));
  return {
    dimension: SHOWN,
    tex: '\\partial_t u + \\partial_x \\frac{u^2}{2} = \\nu\\, \\partial_{xx} u',
    names: bounds.map((_, i) => `sin ${i > 0 ? i + 1 : ''}x`),
    bounds,
    field: modalField(basis, [[-Math.PI, Math.PI]]),
    starts: [startAt('−sin x', -1, ...Array<number>(SHOWN - 1).fill(0))],
    sample: (random) => sampleBox(bounds, random),
    solve: (start, times) => solveResolved(viscosity, start, times),
  };
}

// prettier-ignore
export const viscousBurgers: BuiltIn = {
  title: 'Viscous Burgers',
  summary: 'A wave steepens into a front that viscosity smooths, learned as 9 sine modes.',
  constants: [constant('viscosity', 'Viscosity', '\\nu', 0.1, [0.03, 1])],
  create,
  presets: {
    setup: { bursts: 2000, lagMin: 0.025, lagMax: 0.075, blocks: 4, width: 30, lambda: 2, horizon: 80 },
    paper: { batch: 90, epochs: 20_000 },
    fast: { steps: 12_000, rate: 1.2e-2, batch: 60, q: 1, lambda: 0.5, tau: 0.2 },
    precise: {
      ...LEAST_SQUARES, normalise: false, steps: 400, batch: 32, checkedBursts: 8, lambda: 0.01, tau: 0.2,
      tuning: ownSettings({ lisg: 'routed-bursts=4', 'neural-ode': 'batch=16 blocks=1 depth=2 substeps=2' }),
    },
  },
  published: { meanError: [0.5235, 5.653e-2, 2.648e-2], sigma: [0.261, 2.04e-3, 7.36e-4] },
};
