import { vectors } from '../../ode/stepper';
import { mean } from '../../statistics';
import { Fft } from '../fft';
import type { Remainder } from './exponential';
import { Multiplier } from './multiplier';
import { type Pde, TERMS_A_FIELD } from './pde';
import type { Spectrum } from './spectrum';

/** Orszag's rule: products of these waves alias only onto the third that is left out. */
export function wavesOn(points: number): number {
  return Math.ceil(points / 3);
}

/**
 * A PDE on a ring of points, as u′ = L u + N(u, t) for its fields' spectra, laid end to end.
 * Derivatives are taken wave by wave, and everything else point by point.
 */
export class Galerkin {
  readonly waves: number;
  /** For each field: the size of the waves of its last rate that were left out. */
  readonly spill: Float64Array;
  private readonly wavenumbers: number[];
  private readonly terms: Float64Array[];
  /** The terms that F is not simply linear in. The others stay 0, and are left to L. */
  private readonly needed: number[];
  private readonly pointwise: ReturnType<Pde['at']>;
  private readonly fft: Fft;
  private readonly line = Int32Array.of(0);
  /** The part of L that F at the points holds too. */
  private overlap: Multiplier;

  constructor(
    private readonly pde: Pde,
    readonly points: number,
  ) {
    const { fields, interval, slopes } = pde;
    const length = interval[1] - interval[0];
    this.waves = wavesOn(points);
    this.spill = new Float64Array(fields);
    this.wavenumbers = Array.from({ length: this.waves }, (_, k) => (2 * Math.PI * k) / length);
    this.terms = vectors(fields * TERMS_A_FIELD, points);
    this.needed = [...this.terms.keys()].filter((term) =>
      slopes.some((slope, i) => i % this.terms.length === term && Number.isNaN(slope)),
    );
    const x = Float64Array.from({ length: points }, (_, j) => interval[0] + (length * j) / points);
    this.pointwise = pde.at(x, this.terms);
    this.fft = new Fft(points, 1);
    this.overlap = new Multiplier(fields, this.waves);
  }

  pack(spectra: Spectrum[]): Float64Array {
    const run = 2 * this.waves;
    const u = new Float64Array(spectra.length * run);
    spectra.forEach((spectrum, field) => u.set(spectrum.subarray(0, run), field * run));
    return u;
  }

  /** Views of `u`. */
  unpack(u: Float64Array): Spectrum[] {
    const run = 2 * this.waves;
    return Array.from(this.spill, (_, field) => u.subarray(field * run, (field + 1) * run));
  }

  /** Each slope of F, at every point. */
  slopesAt(u: Float64Array, time: number): Float64Array[] {
    this.findTerms(u);
    return this.pointwise.slopes(time);
  }

  /** Makes L the mean of F's slopes at this state, and N the rest. */
  linearise(u: Float64Array, time: number): Multiplier {
    const { pde, needed, terms, wavenumbers } = this;
    const slopes = this.slopesAt(u, time).map((column, i) => {
      const slope = Number.isNaN(pde.slopes[i]) ? mean(column) : pde.slopes[i];
      return Number.isFinite(slope) ? slope : 0;
    });
    const shared = slopes.map((slope, i) => (needed.includes(i % terms.length) ? slope : 0));
    this.overlap = Multiplier.ofSlopes(pde.fields, shared, wavenumbers);
    return Multiplier.ofSlopes(pde.fields, slopes, wavenumbers);
  }

  readonly remainder: Remainder = (u, time, out) => {
    this.findTerms(u);
    const rates = this.pointwise.rates(time);
    for (let field = 0; field < rates.length; field++) this.analyse(rates[field], field, out);
    this.overlap.addProduct(-1, u, out);
  };

  /** Two real terms share a transform, as its real and its imaginary part. */
  private findTerms(u: Float64Array): void {
    const { needed, terms, fft } = this;
    const { data } = fft;
    for (let first = 0; first < needed.length; first += 2) {
      const count = Math.min(2, needed.length - first);
      data.fill(0);
      for (let part = 0; part < count; part++) this.addTerm(u, needed[first + part], part);
      fft.synthesise(this.line, 2);
      for (let part = 0; part < count; part++) {
        const column = terms[needed[first + part]];
        for (let j = 0; j < column.length; j++) column[j] = data[2 * j + part];
      }
    }
  }

  /** Adds i^part (ik)^order cₖ to each wave k of the transform, negative ones too. */
  private addTerm(u: Float64Array, term: number, part: number): void {
    const { waves, wavenumbers, points } = this;
    const { data, reversed } = this.fft;
    const order = term % TERMS_A_FIELD;
    const from = 2 * waves * Math.floor(term / TERMS_A_FIELD);
    if (order === 0) data[part] += u[from];
    for (let k = 1; k < waves; k++) {
      let real = u[from + 2 * k];
      let imaginary = u[from + 2 * k + 1];
      for (let n = 0; n < order; n++) {
        const turned = -wavenumbers[k] * imaginary;
        imaginary = wavenumbers[k] * real;
        real = turned;
      }
      const ahead = 2 * reversed[k];
      const behind = 2 * reversed[points - k];
      if (part === 1) imaginary = -imaginary;
      data[ahead + part] += real;
      data[ahead + 1 - part] += imaginary;
      data[behind + part] += real;
      data[behind + 1 - part] -= imaginary;
    }
  }

  private analyse(rate: Float64Array, field: number, out: Float64Array): void {
    const { waves, points, fft } = this;
    const { data, reversed } = fft;
    for (let j = 0; j < points; j++) {
      data[2 * j] = rate[j] / points;
      data[2 * j + 1] = 0;
    }
    fft.analyse(this.line, 2);
    let squares = 0;
    for (let k = 0, to = 2 * waves * field; 2 * k <= points; k++, to += 2) {
      const real = data[2 * reversed[k]];
      const imaginary = data[2 * reversed[k] + 1];
      if (k >= waves) squares += real * real + imaginary * imaginary;
      else {
        out[to] = real;
        out[to + 1] = imaginary;
      }
    }
    this.spill[field] = Math.sqrt(2 * squares);
  }
}
