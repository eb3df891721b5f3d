import type { DoubleSession, Linearisation, Numbers } from '../../engines/engine';
import type { Descent, Objective } from '../optimiser';
import { addScaled, sumOfSquares } from './vectors';

/** Momentum: the part of the last direction that is kept when the next batch corrects it. */
const MEMORY = 0.9;
/** A failed factorisation is tried again with this much more damping, so many times. */
const AFTER_FAILURE = 100;
const ATTEMPTS = 8;

/**
 * Levenberg–Marquardt for more data than one batch can hold. Each batch moves the remembered
 * direction d as little as it takes to fit its own residuals, so d gathers what the last few asked
 * for: d ← d − Jᵀ (J Jᵀ + μI)⁻¹ (r + J d). The weights then move by rate · d.
 */
export class BatchedLevenbergMarquardt implements Descent {
  private readonly model: Linearisation;
  private readonly direction: Float64Array;
  private readonly correction: Float64Array;
  private readonly weights: Float64Array;
  private readonly residuals: Float64Array;
  private readonly leftover: Float64Array;

  constructor(
    readonly session: DoubleSession,
    private readonly objective: Objective,
    private readonly damping: number,
  ) {
    this.model = session.linearise(objective.loss);
    [this.direction, this.correction, this.weights] = [0, 1, 2].map(() =>
      session.weights().fill(0),
    );
    [this.residuals, this.leftover] = [0, 1].map(() => new Float64Array(this.model.length));
  }

  step(_number: number, rate: number): void {
    const { session, model, direction, correction, weights, residuals, leftover } = this;
    this.objective.feed(model);
    model.linearise(residuals);
    // μ goes with the mean squared residual, so it falls as the fit improves.
    if (!this.factorise((this.damping * sumOfSquares(residuals)) / model.count)) return;
    for (let i = 0; i < direction.length; i++) direction[i] *= MEMORY;
    model.times(direction, leftover);
    model.solve(addScaled(leftover, leftover, 1, residuals), leftover);
    model.transposeTimes(leftover, correction);
    addScaled(direction, direction, -1, correction);
    addScaled(weights, session.weights(weights), rate, direction);
    if (Number.isFinite(sumOfSquares(weights))) session.setWeights(weights);
    else direction.fill(0);
  }

  async state(): Promise<Float64Array> {
    return this.direction.slice();
  }

  setState(state: Numbers): void {
    this.direction.set(state);
  }

  private factorise(damping: number): boolean {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++, damping *= AFTER_FAILURE) {
      if (this.model.factorise(damping)) return true;
    }
    return false;
  }
}
