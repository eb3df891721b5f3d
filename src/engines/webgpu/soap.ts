import type { Parameter } from '../ops';
import { moveAll } from './shaders/moves';
import { multiply, rowMajor, type Strided, transposed } from './shaders/multiply';
import { NORMALISE_TRACE, ORTHONORMALISE } from './shaders/optimise';
import { type Launch, launchEach } from './shaders/shader';
import type { Layout } from './workspace';

/** The addresses of vectors that are laid out as the weights are. */
export interface Vectors {
  gradient: number;
  means: number;
  variances: number;
  /** The gradient in the eigenbases, and then the step. */
  steps: number;
}

/** What SOAP adds to Adam for one matrix. */
export interface Rotation {
  observe: Launch[];
  refresh: Launch[];
  intoBases: Launch[];
  outOfBases: Launch[];
}

/** The eigenvectors of one gradient covariance, as columns, tracked by orthogonal iteration. */
interface Basis {
  covariance: Strided;
  vectors: Strided;
  /** After a refresh: takes old coordinates to new ones, as `turn`ᵀ · x or as x · `turn`. */
  turn: Strided;
  refresh: Launch[];
  squareTurn: Launch;
}

function planBasis(layout: Layout, side: number): Basis {
  const length = side * side;
  const identity = Float32Array.from({ length }, (_, i) => (i % (side + 1) === 0 ? 1 : 0));
  const vectors = rowMajor(layout.hold(identity), side);
  const square = (): Strided => rowMajor(layout.reserve(length), side);
  const [covariance, turn, renewed] = [square(), square(), square()];
  const sizes = { m: side, n: side, k: side };
  const orthonormalise = {
    shader: ORTHONORMALISE,
    workgroups: 1,
    integers: { square: renewed.at, side },
  };
  const refresh = [
    launchEach(NORMALISE_TRACE, length, { to: turn.at, square: covariance.at, side }),
    multiply({ ...sizes, c: renewed, a: turn, b: vectors }),
    // Once is not enough in float32: the covariance is nearly singular.
    orthonormalise,
    orthonormalise,
    multiply({ ...sizes, c: turn, a: transposed(vectors), b: renewed }),
    moveAll([{ to: vectors.at, from: renewed.at, length }]),
  ];
  const squareTurn = moveAll([{ to: turn.at, from: turn.at, factors: turn.at, length }]);
  return { covariance, vectors, turn, refresh, squareTurn };
}

export function planRotation(
  layout: Layout,
  { offset, rows, columns }: Parameter,
  vectors: Vectors,
  decay: number,
): Rotation {
  const [left, right] = [planBasis(layout, rows), planBasis(layout, columns)];
  const scratch = rowMajor(layout.reserve(rows * columns), columns);
  const own = (name: keyof Vectors): Strided => rowMajor(vectors[name] + offset, columns);
  const [gradient, means, variances, steps] = [
    own('gradient'),
    own('means'),
    own('variances'),
    own('steps'),
  ];

  /** to = pᵀ · x · q. */
  const changeBases = (to: Strided, p: Strided, x: Strided, q: Strided): Launch[] => [
    multiply({ c: scratch, a: transposed(p), b: x, m: rows, n: columns, k: rows }),
    multiply({ c: to, a: scratch, b: q, m: rows, n: columns, k: columns }),
  ];
  const observe = ({ covariance: c }: Basis, a: Strided, side: number, k: number): Launch =>
    multiply({ c, a, b: transposed(a), m: side, n: side, k, addend: c.at, keep: decay });

  return {
    observe: [
      observe(left, gradient, rows, columns),
      observe(right, transposed(gradient), columns, rows),
    ],
    // The moments are carried into the new bases; variances turn by the squares of the cosines.
    refresh: [
      ...left.refresh,
      ...right.refresh,
      ...changeBases(means, left.turn, means, right.turn),
      left.squareTurn,
      right.squareTurn,
      ...changeBases(variances, left.turn, variances, right.turn),
    ],
    intoBases: changeBases(steps, left.vectors, gradient, right.vectors),
    outOfBases: changeBases(steps, transposed(left.vectors), steps, transposed(right.vectors)),
  };
}
