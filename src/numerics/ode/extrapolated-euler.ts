import type { Jacobian } from './jacobians';
import { vectors, type Stepper, type Velocity } from './stepper';

const ORDER = 6;

/**
 * A stiff method of order 6: the linearly implicit Euler method in 1, 2, … 6 substeps, extrapolated
 * to infinitely many (Deuflhard, 1985). It needs no Newton iteration, and keeps its order with an
 * inexact Jacobian, so finite differences serve.
 */
export class ExtrapolatedEuler implements Stepper {
  readonly errorOrder = ORDER;
  readonly cost: number;
  /** Extrapolated changes of the state, the most accurate first. */
  private readonly table: Float64Array[];
  private readonly slope: Float64Array;
  private readonly stage: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly velocity: Velocity,
    size: number,
    private readonly jacobian: Jacobian,
  ) {
    this.cost = ORDER * ORDER + jacobian.cost;
    [this.slope, this.stage, this.work, ...this.table] = vectors(3 + ORDER, size);
  }

  begin(state: Float64Array): void {
    this.velocity(state, this.slope);
    this.jacobian.takeAt(state, this.slope);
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
    const { jacobian, stage, work } = this;
    for (let i = 0; i < state.length; i++) {
      work[i] = this.slope[i];
      change[i] = 0;
    }
    jacobian.factor(h);
    for (let k = 0; k < count; k++) {
      if (k > 0) this.velocity(stage, work);
      jacobian.solve(work);
      for (let i = 0; i < state.length; i++) stage[i] = state[i] + (change[i] += h * work[i]);
    }
  }
}
