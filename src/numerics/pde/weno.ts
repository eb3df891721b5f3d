import { pow } from '../elementary';
import { LuSolver } from '../linalg/lu';
import type { Scheme } from './time-stepping';
import { RungeKutta4 } from '../ode/runge-kutta';
import { vectors } from '../ode/stepper';

const WIDTH = 5;
/** The blend of the five stencils, most upwind first, that is of ninth order. */
const IDEAL_WEIGHTS = Float64Array.of(1 / 126, 10 / 63, 10 / 21, 20 / 63, 5 / 126);
const EPSILON = 1e-6;
const COURANT = 0.7;

/** The quartic whose averages over the unit cells from `first` are 1 at `cell`, and else 0. */
function cardinalQuartic(first: number, cell: number): Float64Array {
  const lu = new LuSolver(WIDTH);
  for (let row = 0; row < WIDTH; row++) {
    for (let power = 1; power <= WIDTH; power++) {
      const centre = first + row;
      lu.matrix[row * WIDTH + power - 1] =
        (pow(centre + 0.5, power) - pow(centre - 0.5, power)) / power;
    }
  }
  const coefficients = new Float64Array(WIDTH);
  coefficients[cell] = 1;
  lu.factor();
  lu.solve(coefficients);
  return coefficients;
}

/**
 * A quartic's value at the face x = ½, then four terms whose squares sum to the roughness of Jiang
 * and Shu (1996): the integral over the cell of all its squared derivatives.
 */
function faceAndRoughness([c0, c1, c2, c3, c4]: Float64Array): number[] {
  return [
    c0 + c1 / 2 + c2 / 4 + c3 / 8 + c4 / 16,
    c1 + c3 / 4,
    Math.sqrt(13 / 3) * (c2 + (63 / 130) * c4),
    Math.sqrt(781 / 20) * c3,
    Math.sqrt(1421461 / 2275) * c4,
  ];
}

/** Those five terms are linear in a stencil's values. Indexed by stencil, cell and term. */
const FORMS = Float64Array.from({ length: WIDTH * WIDTH * WIDTH }, (_, i) => {
  const stencil = Math.floor(i / (WIDTH * WIDTH));
  const cell = Math.floor(i / WIDTH) % WIDTH;
  return faceAndRoughness(cardinalQuartic(stencil + 1 - WIDTH, cell))[i % WIDTH];
});

/** The value at the downwind face of cell `centre`, for a wind of +1 or −1. */
function reconstruct(values: Float64Array, centre: number, wind: number): number {
  let sum = 0;
  let total = 0;
  for (let stencil = 0, at = 0; stencil < WIDTH; stencil++) {
    // prettier-ignore
    let face = 0, a = 0, b = 0, c = 0, d = 0;
    for (let cell = 0; cell < WIDTH; cell++, at += WIDTH) {
      const value = values[centre + wind * (stencil + cell + 1 - WIDTH)];
      face += FORMS[at] * value;
      a += FORMS[at + 1] * value;
      b += FORMS[at + 2] * value;
      c += FORMS[at + 3] * value;
      d += FORMS[at + 4] * value;
    }
    const roughness = EPSILON + a * a + b * b + c * c + d * d;
    const weight = IDEAL_WEIGHTS[stencil] / (roughness * roughness);
    sum += weight * face;
    total += weight;
  }
  return sum / total;
}

/** The law ∂u/∂t + ∂f(u)/∂x = 0. */
interface ConservationLaw {
  flux(u: number): number;
  /** f′(u). */
  speed(u: number): number;
}

/** Ninth-order finite-difference WENO on a periodic grid, with Lax–Friedrichs splitting and RK4. */
export class Weno9 implements Scheme {
  private readonly state: Float64Array;
  /** The parts of the flux that move each way, with WIDTH periodic copies at both ends. */
  private readonly split: Float64Array[];
  private readonly stepper: RungeKutta4;

  constructor(
    private readonly law: ConservationLaw,
    readonly dimension: number,
    private readonly spacing: number,
  ) {
    this.state = new Float64Array(dimension);
    this.split = vectors(2, dimension + 2 * WIDTH);
    this.stepper = new RungeKutta4((u, slope) => this.velocity(u, slope), dimension);
  }

  load(state: ArrayLike<number>): void {
    this.state.set(state);
  }

  prepare(): number {
    this.stepper.begin(this.state);
    return (COURANT * this.spacing) / this.topSpeed(this.state);
  }

  advance(step: number): void {
    this.stepper.finish(this.state, step);
  }

  read(): Float64Array {
    return this.state.slice();
  }

  private topSpeed(u: Float64Array): number {
    let top = 0;
    for (let i = 0; i < u.length; i++) top = Math.max(top, Math.abs(this.law.speed(u[i])));
    return top;
  }

  private velocity(u: Float64Array, slope: Float64Array): void {
    const [rightward, leftward] = this.split;
    const n = u.length;
    const top = this.topSpeed(u);
    for (let i = 0; i < rightward.length; i++) {
      const value = u[(i + n - WIDTH) % n];
      const flux = this.law.flux(value);
      rightward[i] = (flux + top * value) / 2;
      leftward[i] = (flux - top * value) / 2;
    }
    let inflow = 0;
    for (let i = -1; i < n; i++) {
      const outflow =
        reconstruct(rightward, WIDTH + i, 1) + reconstruct(leftward, WIDTH + i + 1, -1);
      if (i >= 0) slope[i] = (inflow - outflow) / this.spacing;
      inflow = outflow;
    }
  }
}
