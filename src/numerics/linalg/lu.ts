/** Solves dense square systems by Gaussian elimination with partial pivoting, in place. */
export class LuSolver {
  /** Row by row. The caller fills it, and `factor` overwrites it. */
  readonly matrix: Float64Array;
  private readonly pivots: Int32Array;

  constructor(private readonly size: number) {
    this.matrix = new Float64Array(size * size);
    this.pivots = new Int32Array(size);
  }

  factor(): void {
    const { matrix: a, size: n } = this;
    for (let k = 0; k < n; k++) {
      let pivot = k;
      for (let i = k + 1; i < n; i++) {
        if (Math.abs(a[i * n + k]) > Math.abs(a[pivot * n + k])) pivot = i;
      }
      this.pivots[k] = pivot;
      for (let j = k; j < n; j++) swap(a, k * n + j, pivot * n + j);
      for (let i = k + 1; i < n; i++) {
        const multiple = (a[i * n + k] /= a[k * n + k]);
        for (let j = k + 1; j < n; j++) a[i * n + j] -= multiple * a[k * n + j];
      }
    }
  }

  /** Replaces a right-hand side by its solution. */
  solve(x: Float64Array): void {
    const { matrix: a, size: n } = this;
    for (let k = 0; k < n; k++) {
      swap(x, k, this.pivots[k]);
      for (let i = k + 1; i < n; i++) x[i] -= a[i * n + k] * x[k];
    }
    for (let i = n - 1; i >= 0; i--) {
      for (let j = i + 1; j < n; j++) x[i] -= a[i * n + j] * x[j];
      x[i] /= a[i * n + i];
    }
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}
