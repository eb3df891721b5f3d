import { symmetricEigen } from '../../numerics/linalg/symmetric-eigen';
import { dot, norm } from '../../numerics/statistics';

/** A state is `centre` plus a mixture of the orthonormal `modes`. */
export interface Basis {
  centre: Float32Array;
  modes: Float32Array[];
}

/** A mode with less than this part of the first one's variance is rounding error. */
const FAINTEST = 1e-11;

function addTo(total: Float64Array, values: Float32Array, weight: number): void {
  for (let i = 0; i < total.length; i++) total[i] += weight * values[i];
}

/** The proper orthogonal decomposition, by Sirovich's method of snapshots. It centres them in place. */
export function podBasis(snapshots: Float32Array[], most: number): Basis {
  const [n, { length }] = [snapshots.length, snapshots[0]];
  const mixture = (weightOf: (snapshot: number) => number): Float64Array => {
    const total = new Float64Array(length);
    snapshots.forEach((snapshot, i) => addTo(total, snapshot, weightOf(i)));
    return total;
  };
  const centre = Float32Array.from(mixture(() => 1 / n));
  for (const snapshot of snapshots) for (let i = 0; i < length; i++) snapshot[i] -= centre[i];
  const gram = new Float64Array(n * n);
  for (let i = 0; i < n; i++)
    for (let j = 0; j <= i; j++)
      gram[i * n + j] = gram[j * n + i] = dot(snapshots[i], snapshots[j]);
  const modes = symmetricEigen(gram, n)
    .filter(({ value }, rank, [first]) => rank < most && value > FAINTEST * first.value)
    .map(({ vector }) => {
      const mode = mixture((i) => vector[i]);
      const size = norm(mode);
      return Float32Array.from(mode, (value) => value / size);
    });
  return { centre, modes };
}

/** Projects a state on the modes. It subtracts the centre from `state` in place. */
export function coefficientsIn({ centre, modes }: Basis, state: Float64Array): Float64Array {
  for (let i = 0; i < state.length; i++) state[i] -= centre[i];
  return Float64Array.from(modes, (mode) => dot(mode, state));
}

export function reconstruct({ centre, modes }: Basis, coefficients: Float64Array): Float64Array {
  const state = Float64Array.from(centre);
  modes.forEach((mode, k) => addTo(state, mode, coefficients[k]));
  return state;
}
