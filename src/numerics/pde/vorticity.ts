import { exp } from '../elementary';
import { Fft2d, halfPlane } from './fft';
import type { Scheme } from './time-stepping';
import { RungeKutta4 } from '../ode/runge-kutta';

/** RK4 is stable on the imaginary axis up to 2√2. */
const STABILITY = 2.8;
/** Keeps a slow flow accurate while the force speeds it up. */
const LONGEST_STEP = 0.25;

/**
 * Pseudo-spectral Navier–Stokes for the vorticity on the periodic unit square, with 2/3 dealiasing
 * and integrating-factor RK4. Modes above the cut take no part in the flow and only diffuse.
 */
export class SpectralVorticity implements Scheme {
  readonly dimension: number;
  private readonly band: number;
  private readonly whole: Fft2d;
  private readonly dealiased: Fft2d;
  // Each of these holds two entries for each resolved mode.
  private readonly wavenumbers: Int32Array;
  private readonly slots: Int32Array;
  private readonly state: Float64Array;
  private readonly force: Float64Array;
  private readonly initialSpectrum: Float64Array;
  private readonly stepper: RungeKutta4;
  /** The largest |u| + |v| at the last stage. */
  private topSpeed = 0;

  constructor(
    private readonly grid: number,
    private readonly viscosity: number,
    force: ArrayLike<number>,
  ) {
    this.dimension = grid * grid;
    this.band = Math.floor(grid / 3);
    this.whole = new Fft2d(grid);
    this.dealiased = new Fft2d(grid, this.band);
    const modes = halfPlane(this.band);
    this.wavenumbers = Int32Array.from(modes.flat());
    this.slots = Int32Array.from(
      modes.flatMap(([k, l]) => [this.whole.slot(k, l), this.whole.slot(-k, -l)]),
    );
    this.state = new Float64Array(this.slots.length);
    this.initialSpectrum = new Float64Array(2 * this.dimension);
    this.load(force);
    this.force = this.state.slice();
    this.stepper = new RungeKutta4(
      (omega, slope) => this.velocity(omega, slope),
      this.state.length,
    );
  }

  load(vorticity: ArrayLike<number>): void {
    const { whole, slots, state } = this;
    whole.setReal(vorticity, 1 / this.dimension);
    whole.forward();
    this.initialSpectrum.set(whole.data);
    for (let m = 0; m < state.length; m += 2) {
      state[m] = whole.data[slots[m]];
      state[m + 1] = whole.data[slots[m] + 1];
    }
  }

  prepare(): number {
    this.stepper.begin(this.state);
    return Math.min(LONGEST_STEP, STABILITY / (2 * Math.PI * this.band * this.topSpeed));
  }

  advance(step: number): void {
    const { wavenumbers, stepper } = this;
    const decay = this.decayAlongAxis(step / 2);
    for (let m = 0; m < wavenumbers.length; m += 2) {
      stepper.halfDecay[m] = stepper.halfDecay[m + 1] =
        decay[wavenumbers[m]] * decay[Math.abs(wavenumbers[m + 1])];
    }
    stepper.finish(this.state, step);
  }

  read(time: number): Float64Array {
    const { whole, slots, state, grid, initialSpectrum } = this;
    const decay = this.decayAlongAxis(time);
    for (let k = -grid / 2; k < grid / 2; k++) {
      for (let l = -grid / 2; l < grid / 2; l++) {
        const slot = whole.slot(k, l);
        const factor = decay[Math.abs(k)] * decay[Math.abs(l)];
        whole.data[slot] = factor * initialSpectrum[slot];
        whole.data[slot + 1] = factor * initialSpectrum[slot + 1];
      }
    }
    for (let m = 0; m < state.length; m += 2) {
      whole.data[slots[m]] = whole.data[slots[m + 1]] = state[m];
      whole.data[slots[m] + 1] = state[m + 1];
      whole.data[slots[m + 1] + 1] = -state[m + 1];
    }
    whole.inverse();
    return whole.real();
  }

  /** What viscosity leaves of each wavenumber along one axis after `time`. */
  private decayAlongAxis(time: number): number[] {
    const rate = 4 * Math.PI * Math.PI * this.viscosity;
    const decay = [];
    for (let k = 0; k <= this.grid / 2; k++) decay.push(exp(-rate * k * k * time));
    return decay;
  }

  /**
   * Force less advection. Advection is (∂xx − ∂yy)(uv) − ∂xy(u² − v²) (Basdevant, 1983), and both
   * products are parts of (u + iv)², so one complex transform each way is enough.
   */
  private velocity(omega: Float64Array, slope: Float64Array): void {
    const { wavenumbers, slots, force, dimension } = this;
    const z = this.dealiased.data;
    this.spreadFlow(omega);
    this.dealiased.inverse();
    this.squareFlow();
    this.dealiased.forward();
    for (let m = 0; m < omega.length; m += 2) {
      const k = wavenumbers[m];
      const l = wavenumbers[m + 1];
      const own = slots[m];
      const mirror = slots[m + 1];
      const shear = (k * k - l * l) / (4 * dimension);
      const strain = (k * l) / (2 * dimension);
      slope[m] = force[m] + shear * (z[own + 1] + z[mirror + 1]) - strain * (z[own] + z[mirror]);
      slope[m + 1] =
        force[m + 1] + shear * (z[mirror] - z[own]) - strain * (z[own + 1] - z[mirror + 1]);
    }
  }

  /** Writes the spectrum of 2π(u + iv); the factor stands in for those of the derivatives. */
  private spreadFlow(omega: Float64Array): void {
    const { wavenumbers, slots } = this;
    const z = this.dealiased.data.fill(0);
    for (let m = 0; m < omega.length; m += 2) {
      const k = wavenumbers[m];
      const l = wavenumbers[m + 1];
      const inverse = 1 / (k * k + l * l);
      const re = omega[m] * inverse;
      const im = omega[m + 1] * inverse;
      z[slots[m]] = k * re - l * im;
      z[slots[m] + 1] = k * im + l * re;
      z[slots[m + 1]] = -k * re - l * im;
      z[slots[m + 1] + 1] = k * im - l * re;
    }
  }

  private squareFlow(): void {
    const z = this.dealiased.data;
    let top = 0;
    for (let i = 0; i < z.length; i += 2) {
      const u = z[i];
      const v = z[i + 1];
      const speed = Math.abs(u) + Math.abs(v);
      if (!(speed <= top)) top = speed;
      z[i] = u * u - v * v;
      z[i + 1] = 2 * u * v;
    }
    this.topSpeed = top / (2 * Math.PI);
  }
}
