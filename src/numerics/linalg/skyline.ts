/** The lower half of a symmetric matrix, in which row i is zero before column `first[i]`. */
export class Skyline {
  /** Entry (i, j) is `values[offsets[i] + j]`. */
  readonly offsets: Int32Array;
  readonly values: Float64Array;

  constructor(readonly first: Int32Array) {
    this.offsets = new Int32Array(first.length);
    let size = 0;
    for (let i = 0; i < first.length; i++) {
      this.offsets[i] = size - first[i];
      size += i + 1 - first[i];
    }
    this.values = new Float64Array(size);
  }

  /** Adds to entry (i, j), where j ≤ i. */
  add(i: number, j: number, value: number): void {
    this.values[this.offsets[i] + j] += value;
  }

  /**
   * Factors the matrix plus a diagonal by Cholesky's method, which keeps to the skyline, and gives
   * the function that solves with it. Undefined unless that sum is positive definite.
   */
  solver(diagonal: ArrayLike<number>): ((right: ArrayLike<number>) => Float64Array) | undefined {
    const { first, offsets } = this;
    const [l, n] = [this.values.slice(), first.length];
    for (let i = 0; i < n; i++) {
      const row = offsets[i];
      for (let j = first[i]; j <= i; j++) {
        const other = offsets[j];
        let rest = l[row + j];
        for (let k = Math.max(first[i], first[j]); k < j; k++) rest -= l[row + k] * l[other + k];
        if (j < i) l[row + j] = rest / l[other + j];
        else if (rest + diagonal[i] > 0) l[row + i] = Math.sqrt(rest + diagonal[i]);
        else return undefined;
      }
    }
    return (right) => {
      const x = new Float64Array(right);
      for (let i = 0; i < n; i++) {
        for (let k = first[i]; k < i; k++) x[i] -= l[offsets[i] + k] * x[k];
        x[i] /= l[offsets[i] + i];
      }
      for (let i = n - 1; i >= 0; i--) {
        x[i] /= l[offsets[i] + i];
        for (let k = first[i]; k < i; k++) x[k] -= l[offsets[i] + k] * x[i];
      }
      return x;
    };
  }
}
