import { cos, sin } from '../elementary';

/**
 * Unscaled complex Fourier transforms of lines whose length is a power of two, in place. Real and
 * imaginary parts alternate. The spectrum is left in bit-reversed order, which saves a shuffle each
 * way. A transform takes where each line begins in `data`, and the distance between its entries.
 */
export class Fft {
  readonly data: Float64Array;
  /** The place of each mode along a line. */
  readonly reversed: Int32Array;
  /** cos and sin of −2πj / size, alternating. */
  private readonly twiddles: Float64Array;

  constructor(
    readonly size: number,
    lines: number,
  ) {
    this.data = new Float64Array(2 * size * lines);
    this.twiddles = Float64Array.from({ length: 2 * size }, (_, i) =>
      (i & 1 ? sin : cos)((-2 * Math.PI * (i >> 1)) / size),
    );
    this.reversed = new Int32Array(size);
    for (let i = 1; i < size; i++) this.reversed[i] = (this.reversed[i >> 1] + (i & 1) * size) >> 1;
  }

  analyse(lines: Int32Array, stride: number): void {
    let span = this.size;
    for (; span >= 4; span >>= 2) this.split(lines, stride, span);
    if (span === 2) this.pairs(lines, stride);
  }

  synthesise(lines: Int32Array, stride: number): void {
    const oddPower = Math.clz32(this.size) % 2 === 0;
    if (oddPower) this.pairs(lines, stride);
    for (let span = oddPower ? 8 : 4; span <= this.size; span <<= 2)
      this.merge(lines, stride, span);
  }

  /** The radix-2 stage, the same in both directions. */
  // prettier-ignore
  private pairs(lines: Int32Array, stride: number): void {
    const { data: x, size } = this;
    for (let first = 0; first < size * stride; first += 2 * stride) {
      for (let line = 0; line < lines.length; line++) {
        const p = (first + lines[line]) | 0, q = (p + stride) | 0;
        const pr = x[p], pi = x[p + 1], qr = x[q], qi = x[q + 1];
        x[p] = pr + qr; x[p + 1] = pi + qi;
        x[q] = pr - qr; x[q + 1] = pi - qi;
      }
    }
  }

  /** A radix-4 stage that decimates in frequency, on all lines at once to share its twiddles. */
  // prettier-ignore
  private split(lines: Int32Array, stride: number, span: number): void {
    const { data: x, twiddles: w, size } = this;
    const gap = (span >> 2) * stride;
    for (let j = 0, t = 0; j < gap; j += stride, t += (2 * size / span) | 0) {
      const c1 = w[t], s1 = w[t + 1], c2 = w[2 * t], s2 = w[2 * t + 1], c3 = w[3 * t], s3 = w[3 * t + 1];
      for (let first = j; first < size * stride; first += 4 * gap) {
        for (let line = 0; line < lines.length; line++) {
          const p = (first + lines[line]) | 0, q = (p + gap) | 0, r = (q + gap) | 0, s = (r + gap) | 0;
          const ar = x[p] + x[r], ai = x[p + 1] + x[r + 1], br = x[p] - x[r], bi = x[p + 1] - x[r + 1];
          const cr = x[q] + x[s], ci = x[q + 1] + x[s + 1], dr = x[q + 1] - x[s + 1], di = x[s] - x[q];
          x[p] = ar + cr; x[p + 1] = ai + ci;
          x[q] = (ar - cr) * c2 - (ai - ci) * s2; x[q + 1] = (ar - cr) * s2 + (ai - ci) * c2;
          x[r] = (br + dr) * c1 - (bi + di) * s1; x[r + 1] = (br + dr) * s1 + (bi + di) * c1;
          x[s] = (br - dr) * c3 - (bi - di) * s3; x[s + 1] = (br - dr) * s3 + (bi - di) * c3;
        }
      }
    }
  }

  /** Undoes `split`, but for a factor of 4. */
  // prettier-ignore
  private merge(lines: Int32Array, stride: number, span: number): void {
    const { data: x, twiddles: w, size } = this;
    const gap = (span >> 2) * stride;
    for (let j = 0, t = 0; j < gap; j += stride, t += (2 * size / span) | 0) {
      const c1 = w[t], s1 = w[t + 1], c2 = w[2 * t], s2 = w[2 * t + 1], c3 = w[3 * t], s3 = w[3 * t + 1];
      for (let first = j; first < size * stride; first += 4 * gap) {
        for (let line = 0; line < lines.length; line++) {
          const p = (first + lines[line]) | 0, q = (p + gap) | 0, r = (q + gap) | 0, s = (r + gap) | 0;
          const qr = x[q] * c2 + x[q + 1] * s2, qi = x[q + 1] * c2 - x[q] * s2;
          const rr = x[r] * c1 + x[r + 1] * s1, ri = x[r + 1] * c1 - x[r] * s1;
          const sr = x[s] * c3 + x[s + 1] * s3, si = x[s + 1] * c3 - x[s] * s3;
          const ar = x[p] + qr, ai = x[p + 1] + qi, cr = x[p] - qr, ci = x[p + 1] - qi;
          x[p] = ar + (rr + sr); x[p + 1] = ai + (ri + si);
          x[q] = cr - (ri - si); x[q + 1] = ci + (rr - sr);
          x[r] = ar - (rr + sr); x[r + 1] = ai - (ri + si);
          x[s] = cr + (ri - si); x[s + 1] = ci - (rr - sr);
        }
      }
    }
  }
}

/** The transform of a square. */
export class Fft2d extends Fft {
  private readonly rows: Int32Array;
  private readonly columns: Int32Array;

  /** Modes with |l| above `band` are skipped: `inverse` needs them 0, `forward` spoils them. */
  constructor(size: number, band = size / 2) {
    super(size, size);
    this.rows = Int32Array.from({ length: size }, (_, i) => 2 * size * i);
    this.columns = this.reversed
      .filter((_, l) => Math.min(l, size - l) <= band)
      .map((j) => 2 * j)
      .sort();
  }

  /** Where the real part of the mode exp(2πi(kx + ly)) is kept. */
  slot(k: number, l: number): number {
    const { size, reversed } = this;
    return 2 * (reversed[k & (size - 1)] * size + reversed[l & (size - 1)]);
  }

  forward(): void {
    this.analyse(this.rows, 2);
    this.analyse(this.columns, 2 * this.size);
  }

  inverse(): void {
    this.synthesise(this.columns, 2 * this.size);
    this.synthesise(this.rows, 2);
  }

  /** The real parts, in a new array. */
  real(): Float64Array {
    const values = new Float64Array(this.data.length / 2);
    for (let i = 0; i < values.length; i++) values[i] = this.data[2 * i];
    return values;
  }

  setReal(values: ArrayLike<number>, scale: number): void {
    this.data.fill(0);
    for (let i = 0; i < values.length; i++) this.data[2 * i] = scale * values[i];
  }
}

/** One of each conjugate pair of modes (k, l) ≠ 0 with |k|, |l| ≤ band. */
export function halfPlane(band: number): [k: number, l: number][] {
  const modes: [number, number][] = [];
  for (let k = 0; k <= band; k++) {
    for (let l = k === 0 ? 1 : -band; l <= band; l++) modes.push([k, l]);
  }
  return modes;
}
