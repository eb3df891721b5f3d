import type { DoubleSession, Linearisation, Numbers } from '../../engines/engine';
import type { Descent, Objective } from '../optimiser';
import { addScaled, sumOfSquares } from './vectors';

/** Dampings are parts of the trace of J Jᵀ, which no eigenvalue exceeds. */
const FIRST_DAMPING = 1e-3;
/** A smaller damping is lost in the rounding of J Jᵀ. */
const LEAST_DAMPING = 1e-17;
/** With more damping, a step is a short one down the gradient. If that fails, none will do. */
const MOST_DAMPING = 1e4;
const AFTER_SUCCESS = 1 / 2;
const AFTER_FAILURE = 4;
/** How far along a step the residuals' curvature is measured. */
const PROBE = 0.1;
/** Normalised states with residuals of 1e-12 are fitted as exactly as any solver made them. */
const EXACT_FIT = 1e-24;

/**
 * Levenberg–Marquardt with geodesic acceleration, for a batch that holds all the data. There are
 * fewer residuals than weights, so a step is −Jᵀ (J Jᵀ + μI)⁻¹ r. The damping μ sets its length,
 * and the learning rate plays no part.
 */
export class LevenbergMarquardt implements Descent {
  /** The loss is fitted exactly, or no step lowers it. */
  converged = false;
  /** μ, or 0 before the first step. */
  private damping = 0;
  private readonly model: Linearisation;
  private readonly start: Float64Array;
  private readonly velocity: Float64Array;
  private readonly trial: Float64Array;
  private readonly residuals: Float64Array;
  private readonly solution: Float64Array;
  private readonly moved: Float64Array;

  constructor(
    readonly session: DoubleSession,
    private readonly objective: Objective,
  ) {
    this.model = session.linearise(objective.loss);
    [this.start, this.velocity, this.trial] = [0, 1, 2].map(() => session.weights());
    [this.residuals, this.solution, this.moved] = [0, 1, 2].map(
      () => new Float64Array(this.model.length),
    );
  }

  step(): void {
    const { session, model, start, residuals } = this;
    this.objective.feed(model);
    session.weights(start);
    model.linearise(residuals);
    const [loss, trace] = [sumOfSquares(residuals), model.trace()];
    let damping = Math.max(this.damping || FIRST_DAMPING * trace, LEAST_DAMPING * trace);
    const canFall = loss > EXACT_FIT && Number.isFinite(loss + trace);
    for (; canFall && damping < MOST_DAMPING * trace; damping *= AFTER_FAILURE) {
      if (model.factorise(damping) && this.tryStep(damping) < loss) {
        this.damping = damping * AFTER_SUCCESS;
        this.converged = false;
        return;
      }
    }
    session.setWeights(start);
    this.converged = true;
  }

  async state(): Promise<Float64Array> {
    return Float64Array.of(this.damping, Number(this.converged));
  }

  setState([damping, converged]: Numbers): void {
    this.damping = damping;
    this.converged = converged === 1;
  }

  /** Moves the weights from `start`, and returns the loss there. */
  private tryStep(damping: number): number {
    const { session, model, start, velocity, trial, residuals, solution, moved } = this;
    // The plain step is −velocity.
    model.solve(residuals, solution);
    model.transposeTimes(solution, velocity);
    session.setWeights(addScaled(trial, start, -PROBE, velocity));
    model.evaluate(moved);
    // Half of r's second derivative along the step. J · velocity is r − μ · solution.
    for (let i = 0; i < moved.length; i++) {
      const slope = (moved[i] - residuals[i]) / PROBE;
      moved[i] = (slope + residuals[i] - damping * solution[i]) / PROBE;
    }
    // The step that also cancels that curvature.
    model.solve(moved, moved);
    model.transposeTimes(addScaled(solution, solution, 1, moved), velocity);
    session.setWeights(addScaled(trial, start, -1, velocity));
    model.evaluate(moved);
    return Number.isFinite(sumOfSquares(trial)) ? sumOfSquares(moved) : Infinity;
  }
}
