import { vectors, type Stepper, type Velocity } from './stepper';

/** The explicit Runge–Kutta pair of orders 5 and 4 by Dormand and Prince (1980). */
export class DormandPrince implements Stepper {
  readonly errorOrder = 5;
  readonly cost = 6;
  private readonly slopes: Float64Array[];
  private readonly stage: Float64Array;
  private step = 0;

  constructor(
    private readonly velocity: Velocity,
    dimension: number,
  ) {
    this.slopes = vectors(7, dimension);
    this.stage = new Float64Array(dimension);
  }

  begin(state: Float64Array): void {
    this.velocity(state, this.slopes[0]);
  }

  // prettier-ignore
  attempt(u: Float64Array, h: number, next: Float64Array, error: Float64Array): void {
    const { velocity, stage, slopes } = this;
    const a = slopes[0], b = slopes[1], c = slopes[2], d = slopes[3];
    const e = slopes[4], f = slopes[5], g = slopes[6], n = u.length;
    this.step = h;

    for (let i = 0; i < n; i++) stage[i] = u[i] + h * (1/5 * a[i]);
    velocity(stage, b);
    for (let i = 0; i < n; i++) stage[i] = u[i] + h * (3/40 * a[i] + 9/40 * b[i]);
    velocity(stage, c);
    for (let i = 0; i < n; i++) stage[i] = u[i] + h * (44/45 * a[i] - 56/15 * b[i] + 32/9 * c[i]);
    velocity(stage, d);
    for (let i = 0; i < n; i++) {
      stage[i] = u[i] + h * (19372/6561 * a[i] - 25360/2187 * b[i] + 64448/6561 * c[i]
        - 212/729 * d[i]);
    }
    velocity(stage, e);
    for (let i = 0; i < n; i++) {
      stage[i] = u[i] + h * (9017/3168 * a[i] - 355/33 * b[i] + 46732/5247 * c[i]
        + 49/176 * d[i] - 5103/18656 * e[i]);
    }
    velocity(stage, f);
    for (let i = 0; i < n; i++) {
      next[i] = u[i] + h * (35/384 * a[i] + 500/1113 * c[i] + 125/192 * d[i]
        - 2187/6784 * e[i] + 11/84 * f[i]);
    }
    velocity(next, g);
    for (let i = 0; i < n; i++) {
      error[i] = h * (71/57600 * a[i] - 71/16695 * c[i] + 71/1920 * d[i]
        - 17253/339200 * e[i] + 22/525 * f[i] - 1/40 * g[i]);
    }
  }

  /**
   * Before the last attempt is accepted: four coefficients for each component, such that a part θ of
   * the way it is at u + θ (c₀ + (1 − θ) (c₁ + θ (c₂ + (1 − θ) c₃))), to fourth order (Shampine, 1986).
   */
  // prettier-ignore
  interpolant(u: Float64Array, next: Float64Array, coefficients: Float64Array): void {
    const { slopes, step: h } = this;
    const a = slopes[0], c = slopes[2], d = slopes[3], e = slopes[4], f = slopes[5], g = slopes[6];
    for (let i = 0; i < u.length; i++) {
      const change = next[i] - u[i], bend = h * a[i] - change;
      coefficients[4 * i] = change;
      coefficients[4 * i + 1] = bend;
      coefficients[4 * i + 2] = change - h * g[i] - bend;
      coefficients[4 * i + 3] = h * (-12715105075/11282082432 * a[i] + 87487479700/32700410799 * c[i]
        - 10690763975/1880347072 * d[i] + 701980252875/199316789632 * e[i]
        - 1453857185/822651844 * f[i] + 69997945/29380423 * g[i]);
    }
  }

  accept(): void {
    const first = this.slopes[0];
    this.slopes[0] = this.slopes[6];
    this.slopes[6] = first;
  }

  /**
   * The last attempt's step times the fastest rate in the system, estimated from its last two
   * stages, which fall at the same time. The method is stable up to about 3.3.
   */
  stiffness(next: Float64Array): number {
    let rise = 0;
    let run = 0;
    for (let i = 0; i < next.length; i++) {
      rise += Math.abs(this.slopes[6][i] - this.slopes[5][i]);
      run += Math.abs(next[i] - this.stage[i]);
    }
    return run > 0 ? (this.step * rise) / run : 0;
  }
}
