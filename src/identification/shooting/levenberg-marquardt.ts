import { exp } from '../../numerics/elementary';
import type { Skyline } from '../../numerics/linalg/skyline';
import { clamp, dot, type Range } from '../../numerics/statistics';

/** A sum of squared residuals r at the unknowns x, with its linearisation by the Jacobian J. */
export interface Point {
  x: Float64Array;
  /** Infinite where the residuals cannot be computed. */
  cost: number;
  /** JᵀJ and Jᵀr. */
  normal: Skyline;
  gradient: Float64Array;
  /** The data's part of the diagonal of JᵀJ, without the gaps between pieces. */
  influence: Float64Array;
  /** A typical size for each unknown. */
  sizes: Float64Array;
}

export interface Descent {
  iterations: number;
  /** The descent stops once a full step would gain less than this fraction of the cost. */
  tolerance: number;
  /** These unknowns take steps in their logarithm, and so keep their signs. */
  byFactors?: (index: number) => boolean;
  bounds?: (index: number) => Range | undefined;
  /** The descent gives up once it has no prospect of a cost below this. */
  aim?: number;
  damping?: number;
  /** Asked before each step. */
  mayGoOn?(): boolean;
}

/** An unknown is damped as if it had at least this fraction of the strongest influence. */
const LEAST_INFLUENCE = 1e-4;
const LARGEST_LOG_STEP = 2;
/** Added to the diagonal, this holds an unknown where it is. */
export const HELD = 1e100;
const [LEAST_DAMPING, MOST_DAMPING] = [1e-12, 1e8];

export function dampingScales({ influence, sizes }: Point): Float64Array {
  const strongest = influence.reduce(
    (most, value, i) => Math.max(most, value * sizes[i] * sizes[i]),
    1e-30,
  );
  return influence.map((value, i) =>
    Math.max(value, (LEAST_INFLUENCE * strongest) / (sizes[i] * sizes[i])),
  );
}

/** Levenberg–Marquardt, with Nielsen's (1999) rule for the damping. It returns the best point met. */
export function minimise<P extends Point>(
  evaluate: (x: Float64Array) => P,
  from: P,
  descent: Descent,
): P {
  const { iterations, tolerance, byFactors, bounds, aim = Infinity } = descent;
  let [best, damping, growth] = [from, descent.damping ?? 1e-3, 4];
  for (let done = 0; done < iterations && best.cost < Infinity && damping < MOST_DAMPING; done++) {
    if (descent.mayGoOn?.() === false) break;
    const { x, gradient, normal, cost } = best;
    const scales = dampingScales(best);
    const isHeld = (i: number): boolean => {
      const range = bounds?.(i);
      return range !== undefined && (gradient[i] > 0 ? x[i] <= range[0] : x[i] >= range[1]);
    };
    const stepAt = (damping: number): Float64Array | undefined =>
      normal.solver(scales.map((scale, i) => (isHeld(i) ? HELD : damping * scale)))?.(gradient);
    const step = stepAt(damping);
    if (!step) {
      damping *= 100;
      continue;
    }
    const gain = dot(step, gradient);
    const isSpent = (gain: number): boolean =>
      gain <= tolerance * cost || (done > 0 && cost - 2 * gain > aim);
    // A damped step may gain little where a full one would still gain much.
    if (isSpent(gain) && isSpent(dot(stepAt(1e-4 * damping) ?? step, gradient))) break;

    const trial = evaluate(
      x.map((value, i) => {
        const moved =
          byFactors?.(i) && value !== 0
            ? value * exp(clamp(-step[i] / value, [-LARGEST_LOG_STEP, LARGEST_LOG_STEP]))
            : value - step[i];
        const range = bounds?.(i);
        return range ? clamp(moved, range) : moved;
      }),
    );
    if (trial.cost < cost) {
      const agreement = 2 * Math.min(1, (cost - trial.cost) / gain) - 1;
      damping = Math.max(
        LEAST_DAMPING,
        damping * Math.max(0.05, 1 - agreement * agreement * agreement),
      );
      [best, growth] = [trial, 4];
    } else {
      if (gain <= tolerance * cost) break;
      [damping, growth] = [Math.max(damping, 1e-7) * growth, 2 * growth];
    }
  }
  return best;
}
