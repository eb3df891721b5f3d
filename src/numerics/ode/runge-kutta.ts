import { vectors, type Velocity } from './stepper';

/**
 * The classical fourth-order method for u̇ = −Du + f(u). The diagonal D is taken exactly, through an
 * integrating factor, so it does not limit the step.
 */
export class RungeKutta4 {
  /** exp(−D · step / 2). The caller keeps it up to date, unless D is 0. */
  readonly halfDecay: Float64Array;
  private readonly scratch: Float64Array[];

  constructor(
    private readonly velocity: Velocity,
    dimension: number,
  ) {
    this.halfDecay = new Float64Array(dimension).fill(1);
    this.scratch = vectors(5, dimension);
  }

  /** Takes the first slope, which the step size may depend on. */
  begin(state: Float64Array): void {
    this.velocity(state, this.scratch[0]);
  }

  finish(u: Float64Array, h: number): void {
    const { velocity, halfDecay: e } = this;
    const [a, b, c, d, stage] = this.scratch;
    for (let i = 0; i < u.length; i++) stage[i] = e[i] * (u[i] + (h / 2) * a[i]);
    velocity(stage, b);
    for (let i = 0; i < u.length; i++) stage[i] = e[i] * u[i] + (h / 2) * b[i];
    velocity(stage, c);
    for (let i = 0; i < u.length; i++) stage[i] = e[i] * (e[i] * u[i] + h * c[i]);
    velocity(stage, d);
    for (let i = 0; i < u.length; i++) {
      u[i] = e[i] * (e[i] * (u[i] + (h / 6) * a[i]) + (h / 3) * (b[i] + c[i])) + (h / 6) * d[i];
    }
  }
}
