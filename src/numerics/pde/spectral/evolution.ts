import { pow } from '../../elementary';
import { type Failure, SolverError } from '../../ode/failure';
import { vectors } from '../../ode/stepper';
import { doubled, Krogstad, phisOf, type Stride } from './exponential';
import { Galerkin, wavesOn } from './galerkin';
import { isIllPosed } from './growth';
import { fastestRate, type Pde } from './pde';
import { gapBetween, lastWave, sizeFrom, type Spectrum } from './spectrum';

export interface Accuracy {
  /** The error of a step, as a part of its field's size. */
  tolerance: number;
  /** The work allowed: the steps that are tried, each weighted by its number of points. */
  budget: number;
  mostPoints: number;
}

const FEWEST_POINTS = 32;
/** A PDE that depends on x needs enough points to resolve a narrow source or coefficient. */
const FEWEST_POINTS_WITH_PLACE = 256;
/** The top quarter of the modes may come to this many tolerances, since those beyond are far smaller. */
const TAIL = 100;
/** At `mostPoints`, a larger tail than this means that the solution is under-resolved. */
const WORST_TAIL = 3e-4;
/** A solution that fails after growing so many times is said to blow up. */
const EXPLOSIVE = 30;

/** All that depends on the number of points. */
interface Level {
  galerkin: Galerkin;
  scheme: Krogstad;
  buffers: Float64Array[];
}

/** A step, and each of its halves. */
interface Plan {
  long: Stride;
  short: Stride;
  /** For each field: for how long a force on its shortest wave adds up. */
  memory: number[];
}

/** A bound on the fields' values. */
function heightOf(spectra: Spectrum[]): number {
  return Math.max(...spectra.map((spectrum) => spectrum.reduce((sum, c) => sum + Math.abs(c), 0)));
}

/**
 * Follows a PDE from a start. Each step is checked against two of half its length, and the points
 * are doubled whenever the shortest waves begin to matter.
 */
export class Evolution {
  /** The largest that each field has been, leaving out most of its mean. */
  sizes: number[] = [];
  private readonly levels = new Map<number, Level>();
  private level!: Level;
  private u!: Float64Array;
  private plan?: Plan;
  private time = 0;
  private wantedStep = Infinity;
  private spent = 0;
  private firstHeight = 0;

  constructor(
    private readonly pde: Pde,
    private readonly accuracy: Accuracy,
  ) {}

  /** Throws a SolverError if the equation is ill-posed there. */
  start(spectra: Spectrum[], time: number): void {
    [this.time, this.wantedStep, this.spent] = [time, Infinity, 0];
    this.sizes = spectra.map(() => 0);
    this.sizes = this.sizesWith(spectra);
    this.firstHeight = heightOf(spectra);
    this.moveTo(this.pointsFor(spectra), spectra);
    if (this.isIllPosed()) throw new SolverError('ill-posed', time);
  }

  /** The fields at a later time. Throws a SolverError if they cannot be followed that far. */
  advanceTo(end: number): Spectrum[] {
    while (this.time < end) this.tryStep(end);
    const spectra = this.level.galerkin.unpack(this.u.slice());
    const points = this.pointsFor(spectra);
    if (points < this.level.galerkin.points) this.moveTo(points, spectra);
    return spectra;
  }

  /** The part of its size that the fastest field changes by in unit time, just now. */
  rate(): number {
    const { galerkin, buffers } = this.level;
    const [rates] = buffers;
    const linear = galerkin.linearise(this.u, this.time);
    galerkin.remainder(this.u, this.time, rates);
    linear.addProduct(1, this.u, rates);
    this.plan = undefined;
    const changes = galerkin.unpack(rates).map((rate) => gapBetween(rate, new Float64Array()));
    return fastestRate(this.pde, changes, this.sizes);
  }

  /** Throws the likeliest cause of a failure here, or else `error`. */
  fail(error: Error): never {
    if (this.isIllPosed()) throw new SolverError('ill-posed', this.time);
    const height = heightOf(this.level.galerkin.unpack(this.u));
    const hasExploded = height > EXPLOSIVE * Math.max(this.firstHeight, 1);
    throw hasExploded ? new SolverError('blow-up', this.time) : error;
  }

  private failBy(failure: Failure): never {
    this.fail(new SolverError(failure, this.time));
  }

  private isIllPosed(): boolean {
    return isIllPosed(this.pde, this.level.galerkin.slopesAt(this.u, this.time));
  }

  private sizesWith(spectra: Spectrum[]): number[] {
    const own = spectra.map((spectrum, i) =>
      Math.max(this.sizes[i], sizeFrom(spectrum, 1) + 1e-3 * Math.abs(spectrum[0])),
    );
    // A field that begins at 0 has no size of its own yet.
    const least = 1e-6 * Math.max(...own) + 1e-150;
    return own.map((size) => Math.max(size, least));
  }

  private pointsFor(spectra: Spectrum[]): number {
    const { tolerance, mostPoints } = this.accuracy;
    const last = Math.max(
      ...spectra.map((spectrum, i) => lastWave(spectrum, (TAIL / 10) * tolerance * this.sizes[i])),
    );
    let points = this.pde.dependsOnPlace ? FEWEST_POINTS_WITH_PLACE : FEWEST_POINTS;
    while (points < mostPoints && last >= 0.75 * wavesOn(points) - 1) points *= 2;
    return points;
  }

  private moveTo(points: number, spectra: Spectrum[]): void {
    if (!this.levels.has(points)) {
      const galerkin = new Galerkin(this.pde, points);
      const length = 2 * galerkin.waves * spectra.length;
      this.levels.set(points, {
        galerkin,
        scheme: new Krogstad(galerkin.remainder, length),
        buffers: vectors(4, length),
      });
    }
    this.level = this.levels.get(points)!;
    this.u = this.level.galerkin.pack(spectra);
    this.plan = undefined;
  }

  /** Planning costs as much as a step, so a plan is kept while its steps fit and are long enough. */
  private planFor(span: number): Plan {
    const kept = this.plan?.long.step ?? NaN;
    const step = span / Math.max(1, Math.ceil(span / this.wantedStep));
    const count = Math.round(span / kept);
    if (Math.abs(span - count * kept) < 1e-11 * span && step < 1.5 * kept) return this.plan!;
    const linear = this.level.galerkin.linearise(this.u, this.time);
    const quarter = phisOf(linear, step / 4);
    const half = doubled(quarter);
    const { fields, waves, entries } = linear;
    const memory = this.sizes.map((_, i) => {
      const last = 2 * ((i * (fields + 1) + 1) * waves - 1);
      return Math.min(step, 1 / (Math.abs(entries[last]) + Math.abs(entries[last + 1])));
    });
    return (this.plan = {
      long: { step, half, whole: doubled(half) },
      short: { step: step / 2, half: quarter, whole: half },
      memory,
    });
  }

  private tryStep(end: number): void {
    const { time, u, accuracy } = this;
    const { galerkin, scheme, buffers } = this.level;
    const [remainder, rough, middle, fine] = buffers;
    const { long, short, memory } = this.planFor(end - time);
    this.spent += galerkin.points;
    if (this.spent > accuracy.budget) this.failBy('too-many-steps');

    galerkin.remainder(u, time, remainder);
    scheme.advance(u, remainder, time, long, rough);
    scheme.advance(u, remainder, time, short, middle);
    galerkin.remainder(middle, time + short.step, remainder);
    scheme.advance(middle, remainder, time + short.step, short, fine);

    const [spectra, checks] = [galerkin.unpack(fine), galerkin.unpack(rough)];
    const sizes = this.sizesWith(spectra);
    const worst = (measure: (spectrum: Spectrum, field: number) => number): number =>
      Math.max(...spectra.map((spectrum, i) => measure(spectrum, i) / sizes[i]));
    // In a scheme of order 4, the error of two half steps is 1/15 of their gap from the whole one.
    const error = worst((spectrum, i) => gapBetween(spectrum, checks[i])) / 15 / accuracy.tolerance;
    const factor = Math.min(4, Math.max(0.1, 0.8 * pow(error + 1e-9, -1 / 5))) || 0.1;
    if (!(error <= 1)) {
      [this.wantedStep, this.plan] = [long.step * factor, undefined];
      if (this.wantedStep < 1e-12 * end) this.failBy('step-collapse');
      return;
    }

    const firstOfTail = Math.floor(0.75 * galerkin.waves);
    const tail = worst((c, i) => sizeFrom(c, firstOfTail) + galerkin.spill[i] * memory[i]);
    if (tail > TAIL * accuracy.tolerance && galerkin.points < accuracy.mostPoints)
      return this.moveTo(2 * galerkin.points, galerkin.unpack(u));
    if (tail > Math.max(WORST_TAIL, TAIL * accuracy.tolerance)) this.failBy('under-resolved');

    u.set(fine);
    this.sizes = sizes;
    this.time = end - time < 1.5 * long.step ? end : time + long.step;
    // A step that was cut short to meet a time says little of how long one may be.
    this.wantedStep = Math.max(long.step * factor, factor > 1 ? Math.min(this.wantedStep, end) : 0);
    if (Math.max(...sizes) > 1e100) this.failBy('blow-up');
  }
}
