import { LuSolver } from '../linalg/lu';
import { type Bundle, vectors, type Velocity } from './stepper';

export const NUDGE = 1.5e-8;

/** The Jacobian J of an ODE by finite differences, for solving (I − hJ) x = b. */
export interface Jacobian {
  /** The work of taking and using it in one step, in evaluations of the right-hand side. */
  readonly cost: number;
  /** `slope` is the right-hand side at `state`. */
  takeAt(state: Float64Array, slope: Float64Array): void;
  factor(h: number): void;
  solve(values: Float64Array): void;
}

/** `scales` holds, for each component, a size below which it is negligible. */
export function denseJacobian(
  velocity: Velocity,
  scales: number[],
  { lanes, size }: Bundle = { lanes: 1, size: scales.length },
): Jacobian {
  const n = scales.length;
  const [lu, jacobian, column] = [new LuSolver(n), new Float64Array(n * n), new Float64Array(n)];
  const [stage, moved] = vectors(2, size);
  return {
    cost: n + (n * n) / 4,
    takeAt(state, slope) {
      stage.set(state);
      for (let j = 0, at = 0; j < n; j++, at += lanes) {
        const nudge = NUDGE * Math.max(Math.abs(state[at]), scales[j]);
        stage[at] += nudge;
        velocity(stage, moved);
        stage[at] = state[at];
        for (let i = 0; i < n; i++)
          jacobian[i * n + j] = (moved[i * lanes] - slope[i * lanes]) / nudge;
      }
    },
    factor(h) {
      for (let i = 0; i < n * n; i++) lu.matrix[i] = -h * jacobian[i];
      for (let i = 0; i < n; i++) lu.matrix[i * n + i] += 1;
      lu.factor();
    },
    // The lanes lie so close that the first one's Jacobian serves them all.
    solve(values) {
      for (let lane = 0; lane < lanes; lane++) {
        for (let i = 0; i < n; i++) column[i] = values[i * lanes + lane];
        lu.solve(column);
        for (let i = 0; i < n; i++) values[i * lanes + lane] = column[i];
      }
    },
  };
}
