import { addTo, mulAdd, sumLanes } from './lanes';

// Constants are loaded from memory: V8 would rebuild a vector literal in every iteration.
// prettier-ignore
const CONSTANTS = memory.data<f32>([
  // Abramowitz and Stegun 7.1.26, for the normal tail: p / √2, then the coefficients halved.
  0.2316418883, 0.127414796, -0.142248368, 0.7107068705, -0.7265760135, 0.5307027145,
  // 2^f on [−½, ½].
  1, 0.6931469670, 0.2402211972, 0.0555071327, 0.0096755413, 0.0013276472,
  // −log₂e / 2; 1.5 · 2²³, which rounds what it is added to; 1 / √2π; ½; the cut-off.
  -0.7213475204, 12582912, 0.3989422804, 0.5, 8,
], 16);

function constant(index: usize): v128 {
  return v128.load32_splat(CONSTANTS + (index << 2));
}

function quartic(first: usize, x: v128): v128 {
  const square = f32x4.mul(x, x);
  const high = mulAdd(
    mulAdd(constant(first + 2), constant(first + 3), x),
    constant(first + 4),
    square,
  );
  return mulAdd(mulAdd(constant(first), constant(first + 1), x), high, square);
}

function activate(values: usize, slopes: usize, length: usize, withSlope: bool): void {
  for (let at: usize = 0; at < length; at += 16) {
    const x = v128.load(values + at);
    const magnitude = f32x4.abs(x);
    // Past the cut-off the tail is below rounding, and would soon be a slow subnormal.
    const size = f32x4.pmin(magnitude, constant(16));

    const exponent = f32x4.mul(f32x4.mul(size, size), constant(12));
    const rounded = f32x4.add(exponent, constant(13));
    const fraction = f32x4.sub(exponent, f32x4.sub(rounded, constant(13)));
    const power = mulAdd(constant(6), fraction, inline.always(quartic(7, fraction)));
    const bell = i32x4.add(power, i32x4.shl(rounded, 23));

    const t = f32x4.div(constant(6), mulAdd(constant(6), constant(0), size));
    const tail = f32x4.mul(f32x4.mul(t, bell), inline.always(quartic(1, t)));
    const sign = v128.xor(x, magnitude);
    const cdf = f32x4.add(constant(15), v128.xor(f32x4.sub(constant(15), tail), sign));

    v128.store(values + at, f32x4.mul(x, cdf));
    if (withSlope) v128.store(slopes + at, mulAdd(cdf, f32x4.mul(x, constant(14)), bell));
  }
}

/** x · Φ(x), in place. */
export function gelu(values: usize, length: usize): void {
  inline.always(activate(values, 0, length, false));
}

export function geluWithSlope(values: usize, slopes: usize, length: usize): void {
  inline.always(activate(values, slopes, length, true));
}

/** Multiplies gradients by `slopes` in place, and adds each row's sum to `sums`. Either may be 0. */
// prettier-ignore
export function chainAndSum(
  gradients: usize, slopes: usize, sums: usize, rows: usize, length: usize, stride: usize,
): void {
  for (let row: usize = 0; row < rows; row++) {
    let sum = f32x4.splat(0);
    for (let at = row * stride, end = at + length; at < end; at += 16) {
      let gradient = v128.load(gradients + at);
      if (slopes) {
        gradient = f32x4.mul(gradient, v128.load(slopes + at));
        v128.store(gradients + at, gradient);
      }
      sum = f32x4.add(sum, gradient);
    }
    if (sums) addTo(sums + (row << 2), sumLanes(sum));
  }
}
