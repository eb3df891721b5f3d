import { sin } from '../numerics/elementary';
import type { Range } from '../numerics/statistics';
import { adaptiveSolver } from '../solvers/adaptive';
import { DormandPrince } from '../solvers/dormand-prince';
import { checkRequest } from '../solvers/failure';
import type { Velocity } from '../solvers/stepper';
import { modalField } from './fields';
import { sampleBox, startAt, type Constants } from './ode';
import type { System } from './system';

const AMPLITUDES = [1.5, 0.5, 0.2, 0.2, 0.1, 0.1, 0.05, 0.05, 0.02];
const SHOWN = AMPLITUDES.length;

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

/** The state is 9 sines of the PDE's solution, which is followed with many more. */
export function viscousBurgers({ viscosity }: Constants): System {
  // A front's width is in proportion to the viscosity.
  const modes = Math.max(24, Math.ceil(4 / viscosity));
  const solveResolved = adaptiveSolver(new DormandPrince(galerkin(viscosity), modes), {
    scales: Array<number>(modes).fill(1),
    tolerance: 1e-7,
    budget: 6e8 / (modes * modes),
  });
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
    solve(start, times) {
      checkRequest(SHOWN, start, times);
      const resolved = new Float64Array(modes);
      resolved.set(start);
      return solveResolved(resolved, times).map((state) => state.slice(0, SHOWN));
    },
  };
}
