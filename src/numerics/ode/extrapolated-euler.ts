import { LuSolver } from '../linalg/lu';
import { type Bundle, vectors, type Stepper, type Velocity } from './stepper';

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

  private readonly column: Float64Array;

  /** `scales` holds, for each component, a size below which it is negligible. */
  constructor(
    private readonly velocity: Velocity,
    private readonly scales: number[],
    private readonly bundle: Bundle = { lanes: 1, size: scales.length },
  ) {
    const n = scales.length;
    this.column = new Float64Array(n);
    this.cost = ORDER * ORDER + n + (n * n) / 4;
    this.lu = new LuSolver(n);
    this.jacobian = new Float64Array(n * n);
    [this.slope, this.stage, this.work, ...this.table] = vectors(3 + ORDER, bundle.size);
  }

  begin(state: Float64Array): void {
    const { slope, stage, work, jacobian } = this;
    const [n, { lanes }] = [this.scales.length, this.bundle];
    this.velocity(state, slope);
    stage.set(state);
    for (let j = 0, at = 0; j < n; j++, at += lanes) {
      const nudge = NUDGE * Math.max(Math.abs(state[at]), this.scales[j]);
      stage[at] += nudge;
      this.velocity(stage, work);
      stage[at] = state[at];
      for (let i = 0; i < n; i++)
        jacobian[i * n + j] = (work[i * lanes] - slope[i * lanes]) / nudge;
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
    const n = this.scales.length;
    for (let i = 0; i < n * n; i++) lu.matrix[i] = -h * jacobian[i];
    for (let i = 0; i < n; i++) lu.matrix[i * n + i] += 1;
    for (let i = 0; i < state.length; i++) {
      work[i] = this.slope[i];
      change[i] = 0;
    }
    lu.factor();
    for (let k = 0; k < count; k++) {
      if (k > 0) this.velocity(stage, work);
      this.solveEachLane(work);
      for (let i = 0; i < state.length; i++) stage[i] = state[i] + (change[i] += h * work[i]);
    }
  }

  /** The lanes lie so close that the first one's Jacobian serves them all. */
  private solveEachLane(values: Float64Array): void {
    const { column } = this;
    const { lanes } = this.bundle;
    for (let lane = 0; lane < lanes; lane++) {
      for (let i = 0; i < column.length; i++) column[i] = values[i * lanes + lane];
      this.lu.solve(column);
      for (let i = 0; i < column.length; i++) values[i * lanes + lane] = column[i];
    }
  }
}
