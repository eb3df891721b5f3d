import { LuSolver } from '../linalg/lu';
import { vectors, type Stepper, type Velocity } from './stepper';

const ORDER = 6;
const NUDGE = 1.5e-8;

/**
 * A stiff method of order 6: the linearly implicit Euler method in 1, 2, … 6 substeps, extrapolated
 * to infinitely many (Deuflhard, 1985). It needs no Newton iteration, and keeps its order with an
 * inexact Jacobian, so finite differences serve.
 */
export class ExtrapolatedEuler implements Stepper {
  readonly errorOrder = ORDER;
  readonly cost: number;
  private readonly lu: LuSolver;
  private readonly jacobian: Float64Array;
  /** Extrapolated changes of the state, the most accurate first. */
  private readonly table: Float64Array[];
  private readonly slope: Float64Array;
  private readonly stage: Float64Array;
  private readonly work: Float64Array;

  /** `scales` holds, for each component, a size below which it is negligible. */
  constructor(
    private readonly velocity: Velocity,
    private readonly scales: number[],
  ) {
    const n = scales.length;
    this.cost = ORDER * ORDER + n + (n * n) / 4;
    this.lu = new LuSolver(n);
    this.jacobian = new Float64Array(n * n);
    [this.slope, this.stage, this.work, ...this.table] = vectors(3 + ORDER, n);
  }

  begin(state: Float64Array): void {
    const { slope, stage, work, jacobian } = this;
    const n = state.length;
    this.velocity(state, slope);
    stage.set(state);
    for (let j = 0; j < n; j++) {
      const nudge = NUDGE * Math.max(Math.abs(state[j]), this.scales[j]);
      stage[j] += nudge;
      this.velocity(stage, work);
      stage[j] = state[j];
      for (let i = 0; i < n; i++) jacobian[i * n + j] = (work[i] - slope[i]) / nudge;
    }
  }

  attempt(state: Float64Array, step: number, next: Float64Array, error: Float64Array): void {
    const { table } = this;
    for (let substeps = 1; substeps <= ORDER; substeps++) {
      this.takeSubsteps(state, step / substeps, substeps, table[substeps - 1]);
      for (let k = substeps - 1; k > 0; k--) {
        const finer = table[k];
        const coarser = table[k - 1];
        const weight = k / (substeps - k);
        for (let i = 0; i < state.length; i++)
          coarser[i] = finer[i] + weight * (finer[i] - coarser[i]);
      }
    }
    for (let i = 0; i < state.length; i++) {
      next[i] = state[i] + table[0][i];
      error[i] = table[0][i] - table[1][i];
    }
  }

  accept(next: Float64Array): void {
    this.begin(next);
  }

  /** Takes `count` steps of (I − hJ) δ = h f(u), summing the δ in `change`. */
  private takeSubsteps(state: Float64Array, h: number, count: number, change: Float64Array): void {
    const { lu, jacobian, stage, work } = this;
    const n = state.length;
    for (let i = 0; i < n * n; i++) lu.matrix[i] = -h * jacobian[i];
    for (let i = 0; i < n; i++) {
      lu.matrix[i * n + i] += 1;
      work[i] = this.slope[i];
      change[i] = 0;
    }
    lu.factor();
    for (let k = 0; k < count; k++) {
      if (k > 0) this.velocity(stage, work);
      lu.solve(work);
      for (let i = 0; i < n; i++) stage[i] = state[i] + (change[i] += h * work[i]);
    }
  }
}
