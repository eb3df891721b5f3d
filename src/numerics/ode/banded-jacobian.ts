import { BandedSolver } from '../linalg/banded';
import { type Jacobian, NUDGE } from './jacobians';
import { vectors, type Velocity } from './stepper';

/** For an ODE in which a component's rate reads only those within `reach` of it, and the last component, which is a clock. */
export function bandedJacobian(velocity: Velocity, scales: number[], reach: number): Jacobian {
  const n = scales.length - 1;
  const lu = new BandedSolver(n, reach);
  const { width } = lu;
  const jacobian = new Float64Array(n * width);
  const [stage, moved, byTime] = vectors(3, n + 1);
  const nudgeOf = (state: Float64Array, j: number): number =>
    NUDGE * Math.max(Math.abs(state[j]), scales[j]);
  let step = 0;
  return {
    cost: width + 8 * reach,
    takeAt(state, slope) {
      // Components that lie a band apart share no rate, and so share an evaluation.
      for (let first = 0; first < width; first++) {
        stage.set(state);
        for (let j = first; j < n; j += width) stage[j] += nudgeOf(state, j);
        velocity(stage, moved);
        for (let j = first; j < n; j += width) {
          for (let i = Math.max(0, j - reach); i <= Math.min(n - 1, j + reach); i++)
            jacobian[i * width + j - i + reach] = (moved[i] - slope[i]) / (stage[j] - state[j]);
        }
      }
      stage.set(state);
      stage[n] += nudgeOf(state, n);
      velocity(stage, moved);
      for (let i = 0; i < n; i++) byTime[i] = (moved[i] - slope[i]) / (stage[n] - state[n]);
    },
    factor(h) {
      step = h;
      for (let i = 0; i < jacobian.length; i++) lu.matrix[i] = -h * jacobian[i];
      for (let i = 0; i < n; i++) lu.matrix[i * width + reach] += 1;
      lu.factor();
    },
    solve(values) {
      for (let i = 0, time = step * values[n]; i < n; i++) values[i] += time * byTime[i];
      lu.solve(values);
    },
  };
}
