/** Solves systems whose matrix has nothing beyond `reach` diagonals to each side. It does not pivot. */
export class BandedSolver {
  /** Entry (i, j) is at i · width + j − i + reach. */
  readonly matrix: Float64Array;
  readonly width: number;

  constructor(
    readonly size: number,
    readonly reach: number,
  ) {
    this.width = 2 * reach + 1;
    this.matrix = new Float64Array(size * this.width);
  }

  /** Replaces the matrix by its LU factors, with the reciprocals of the pivots. */
  factor(): void {
    const { matrix, size, reach, width } = this;
    for (let k = 0, pivot = reach; k < size; k++, pivot += width) {
      const [inverse, below] = [1 / matrix[pivot], Math.min(reach, size - 1 - k)];
      matrix[pivot] = inverse;
      for (let i = 1, row = pivot + width - 1; i <= below; i++, row += width - 1) {
        const factor = (matrix[row] *= inverse);
        for (let j = 1; j <= below; j++) matrix[row + j] -= factor * matrix[pivot + j];
      }
    }
  }

  /** In place, on the first `size` values. */
  solve(values: Float64Array): void {
    const { matrix, size, reach, width } = this;
    for (let i = 0, pivot = reach; i < size; i++, pivot += width) {
      let sum = values[i];
      for (let j = Math.min(reach, i); j > 0; j--) sum -= matrix[pivot - j] * values[i - j];
      values[i] = sum;
    }
    for (let i = size - 1, pivot = i * width + reach; i >= 0; i--, pivot -= width) {
      let sum = values[i];
      for (let j = Math.min(reach, size - 1 - i); j > 0; j--)
        sum -= matrix[pivot + j] * values[i + j];
      values[i] = sum * matrix[pivot];
    }
  }
}
