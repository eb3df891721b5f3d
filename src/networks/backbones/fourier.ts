import { type Matrix, type Tensor, transform } from '../../engines/ops';
import { cos, sin } from '../../numerics/elementary';

/*
 * The discrete Fourier transform of a real field, cut to its lowest modes, as real matrix
 * products. A spectrum's sites are [wave][real, imaginary].
 */

export interface TruncatedFourier {
  waves: number;
  forward(field: Tensor): Tensor;
  inverse(spectrum: Tensor): Tensor;
}

function matrix(
  rows: number,
  columns: number,
  entry: (row: number, column: number) => number,
): Matrix {
  const values = Float32Array.from({ length: rows * columns }, (_, i) =>
    entry(Math.floor(i / columns), i % columns),
  );
  return { rows, columns, values };
}

function transposed({ rows, columns, values }: Matrix, weight: (row: number) => number): Matrix {
  return matrix(columns, rows, (row, column) => weight(column) * values[column * columns + row]);
}

/** The real or the imaginary part of exp(−2πi · turns). */
function phase(turns: number, imaginary: boolean): number {
  return imaginary ? -sin(2 * Math.PI * turns) : cos(2 * Math.PI * turns);
}

const TIMES_I = matrix(2, 2, (row, column) => row - column);

export function timesI(spectrum: Tensor): Tensor {
  return transform(spectrum, TIMES_I);
}

/** Keeps wave numbers 0 … modes − 1 along the first side, and −modes … modes − 1 along a second. */
export function truncatedFourier(
  [first, second]: number[],
  modes: number,
  isFolded = false,
): TruncatedFourier {
  const real = matrix(
    2 * modes,
    first,
    (row, node) => phase(((row >> 1) * node) / first, row % 2 === 1) / first,
  );
  // Each wave but the constant one also stands for its conjugate.
  const realInverse = transposed(real, (row) => (row < 2 ? first : 2 * first));
  if (second === undefined) {
    return {
      waves: modes,
      forward: (field) => transform(field, real),
      inverse: (spectrum) => transform(spectrum, realInverse),
    };
  }

  // From [real, imaginary][node] to [wave][real, imaginary]. Times i is a quarter turn back.
  const complex = matrix(4 * modes, 2 * second, (row, column) => {
    const turns = (((row >> 1) - modes) * (column % second)) / second;
    return phase(column < second ? turns : turns - 0.25, row % 2 === 1) / second;
  });
  const complexInverse = transposed(complex, () => second);
  const folds = isFolded && first % 4 === 0 && second % 4 === 0;
  const [there, back] = [complex, realInverse].map((last): Matrix =>
    folds ? { ...last, ends: { first, second, modes, isInverse: last === realInverse } } : last,
  );
  return {
    waves: 2 * modes * modes,
    forward: (field) => transform(transform(field, real, second), there),
    inverse: (spectrum) => transform(transform(spectrum, complexInverse), back, second),
  };
}
