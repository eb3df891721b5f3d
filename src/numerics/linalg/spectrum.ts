import { EigenvalueDecomposition, Matrix, SingularValueDecomposition, solve } from 'ml-matrix';

/* Small dense matrices, as lists of rows. No link's digits may depend on these, since they use `Math`. */

export type Rows = number[][];
export type Complex = [re: number, im: number];

export function isFiniteMatrix(rows: Rows): boolean {
  return rows.every((row) => row.every(Number.isFinite));
}

export function product(a: Rows, b: Rows): Rows {
  return new Matrix(a).mmul(new Matrix(b)).to2DArray();
}

export function eigenvaluesOf(rows: Rows): Complex[] {
  // On a matrix that is not finite, the library's iteration would never end.
  if (!isFiniteMatrix(rows)) return rows.map(() => [NaN, NaN]);
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(rows);
  return realEigenvalues.map((re, i) => [re, imaginaryEigenvalues[i]]);
}

/** f(M), by diagonalising M. At a real eigenvalue only the real part of f counts. */
export function matrixFunction(rows: Rows, f: (eigenvalue: Complex) => Complex): Rows {
  const { realEigenvalues, imaginaryEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    rows,
  );
  const blocks = Matrix.zeros(rows.length, rows.length);
  imaginaryEigenvalues.forEach((imaginary, i) => {
    const [re, im] = f([realEigenvalues[i], imaginary]);
    blocks.set(i, i, re);
    if (imaginary !== 0) blocks.set(i, i + Math.sign(imaginary), im);
  });
  const mapped = eigenvectorMatrix.mmul(blocks).transpose();
  return solve(eigenvectorMatrix.transpose(), mapped, true).transpose().to2DArray();
}

const NEGLIGIBLE = 1e-12;

/** The shortest x that brings M x nearest to b. Singular values below `floor` count as zero. */
export function leastNorm(rows: Rows, b: number[], floor = 0): number[] {
  const {
    diagonal,
    leftSingularVectors: u,
    rightSingularVectors: v,
  } = new SingularValueDecomposition(rows, { autoTranspose: true });
  const least = Math.max(floor, NEGLIGIBLE * diagonal[0]);
  const x = rows[0].map(() => 0);
  diagonal.forEach((value, k) => {
    if (!(value > least)) return;
    const weight = b.reduce((total, entry, i) => total + u.get(i, k) * entry, 0) / value;
    x.forEach((_, i) => (x[i] += weight * v.get(i, k)));
  });
  return x;
}
