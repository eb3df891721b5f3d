import { addTo, mulAdd, sumLanes } from './lanes';
import { scaleAndAdd } from './rows';

/** Updates Adam's moments, and stores mean / (√variance + ε) at `to`, which may be `gradient`. */
// prettier-ignore
export function adamDirection(
  to: usize, gradient: usize, means: usize, variances: usize, length: usize,
  beta1: f32, beta2: f32, epsilon: f32,
): void {
  const keep1 = f32x4.splat(beta1), take1 = f32x4.splat(1 - beta1);
  const keep2 = f32x4.splat(beta2), take2 = f32x4.splat(1 - beta2);
  const epsilons = f32x4.splat(epsilon);
  // Keeps the moments of an idle weight from decaying into slow subnormals.
  const trickle = f32x4.splat(1e-18);
  for (let at: usize = 0; at < length; at += 16) {
    const g = v128.load(gradient + at);
    const floored = f32x4.pmax(f32x4.abs(g), trickle);
    const mean = mulAdd(f32x4.mul(keep1, v128.load(means + at)), take1, g);
    const variance = mulAdd(f32x4.mul(keep2, v128.load(variances + at)), take2, f32x4.mul(floored, floored));
    v128.store(means + at, mean);
    v128.store(variances + at, variance);
    v128.store(to + at, f32x4.div(mean, f32x4.add(f32x4.sqrt(variance), epsilons)));
  }
}

function dot(a: usize, b: usize, length: usize): f32 {
  let sum = f32x4.splat(0);
  for (let at: usize = 0; at < length; at += 16) {
    sum = mulAdd(sum, v128.load(a + at), v128.load(b + at));
  }
  return sumLanes(sum);
}

/** Modified Gram–Schmidt on the rows of a square matrix. */
export function orthonormalise(matrix: usize, side: usize, stride: usize): void {
  const end = matrix + side * stride;
  for (let row = matrix; row < end; row += stride) {
    const length = max<f32>(sqrt<f32>(dot(row, row, stride)), 1e-18);
    scaleAndAdd(row, 1 / length, row, 0, stride);
    for (let later = row + stride; later < end; later += stride) {
      inline.always(scaleAndAdd(later, 1, row, -inline.always(dot(row, later, stride)), stride));
    }
  }
}

/** to = from / trace(from) + shift · I. */
// prettier-ignore
export function normaliseTrace(
  to: usize, from: usize, side: usize, stride: usize, shift: f32,
): void {
  let trace: f32 = 1e-30;
  for (let i: usize = 0; i < side; i++) trace += load<f32>(from + i * (stride + 4));
  memory.copy(to, from, side * stride);
  scaleAndAdd(to, 1 / trace, to, 0, side * stride);
  for (let i: usize = 0; i < side; i++) addTo(to + i * (stride + 4), shift);
}
