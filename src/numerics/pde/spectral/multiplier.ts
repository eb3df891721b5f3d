import { HIGHEST_ORDER, TERMS_A_FIELD } from './pde';

/**
 * A linear operator with constant coefficients on a few fields, which is a small complex matrix for
 * each wave. It acts on the fields' spectra, laid end to end.
 */
export class Multiplier {
  /** Entry (i, j) is a run of one complex number for each wave. */
  readonly entries: Float64Array;

  constructor(
    readonly fields: number,
    readonly waves: number,
  ) {
    this.entries = new Float64Array(2 * waves * fields * fields);
  }

  /** Σ slope · (ik)^order for each pair of fields, at each wavenumber k. */
  static ofSlopes(fields: number, slopes: ArrayLike<number>, wavenumbers: number[]): Multiplier {
    const symbol = new Multiplier(fields, wavenumbers.length);
    for (let entry = 0, at = 0; entry < fields * fields; entry++) {
      for (const k of wavenumbers) {
        for (let order = 0, power = 1; order <= HIGHEST_ORDER; order++, power *= k) {
          const term = slopes[entry * TERMS_A_FIELD + order] * power;
          symbol.entries[at + (order & 1)] += order & 2 ? -term : term;
        }
        at += 2;
      }
    }
    return symbol;
  }

  /** Adds `factor` times its product with `spectra` to `out`. */
  addProduct(factor: number, spectra: Float64Array, out: Float64Array): void {
    const { fields, entries } = this;
    const run = 2 * this.waves;
    for (let i = 0; i < fields; i++)
      for (let j = 0; j < fields; j++)
        addRun(factor, entries, (i * fields + j) * run, spectra, j * run, out, i * run, run);
  }

  times(other: Multiplier): Multiplier {
    const { fields, entries } = this;
    const product = new Multiplier(fields, this.waves);
    const run = 2 * this.waves;
    const at = (row: number, column: number): number => (row * fields + column) * run;
    for (let i = 0; i < fields; i++)
      for (let j = 0; j < fields; j++)
        for (let k = 0; k < fields; k++)
          addRun(1, entries, at(i, k), other.entries, at(k, j), product.entries, at(i, j), run);
    return product;
  }

  /* These three change it in place. */

  add(factor: number, { entries }: Multiplier): this {
    for (let i = 0; i < entries.length; i++) this.entries[i] += factor * entries[i];
    return this;
  }

  addIdentity(factor: number): this {
    const { fields, waves, entries } = this;
    for (let i = 0; i < fields; i++)
      for (let k = 0; k < waves; k++) entries[2 * (i * (fields + 1) * waves + k)] += factor;
    return this;
  }

  scale(factor: number): this {
    for (let i = 0; i < this.entries.length; i++) this.entries[i] *= factor;
    return this;
  }
}

// prettier-ignore
function addRun(
  factor: number, a: Float64Array, p: number, b: Float64Array, q: number, out: Float64Array, r: number, length: number,
): void {
  for (const end = p + length; p < end; p += 2, q += 2, r += 2) {
    out[r] += factor * (a[p] * b[q] - a[p + 1] * b[q + 1]);
    out[r + 1] += factor * (a[p] * b[q + 1] + a[p + 1] * b[q]);
  }
}
