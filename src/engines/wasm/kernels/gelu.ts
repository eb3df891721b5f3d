import { addTo, mulAdd, sumLanes } from './lanes';

// Constants are loaded once, ahead of each loop: V8 would rebuild a vector literal at every use.
// prettier-ignore
const BELL = memory.data<f32>([
  // The largest x²: past it the bell is below rounding, and would soon be a slow subnormal.
  64,
  // −log₂e / 2, and 1.5 · 2²³, which rounds what it is added to.
  -0.7213475204, 12582912,
  // 2^f / √2π on [−½, ½].
  0.3989422804, 0.2765256317, 0.0958343922, 0.0221441421, 0.0038599825, 0.0005296546,
], 16);

// prettier-ignore
const TAIL = memory.data<f32>([
  // Abramowitz and Stegun 26.2.17: 1 / p, then the coefficients.
  4.3170008, 0.31938153, -0.356563782, 1.781477937, -1.821255978, 1.330274429,
  0.5, -0.0,
], 16);

const STRETCH: usize = 2048;
const DENSITIES = memory.data(<i32>STRETCH, 16);

function splat(table: usize, index: usize): v128 {
  return v128.load32_splat(table + (index << 2));
}

/** The normal density of each value. */
// prettier-ignore
function findDensities(values: usize, length: usize): void {
  const largest = splat(BELL, 0), scale = splat(BELL, 1), rounder = splat(BELL, 2);
  const c0 = splat(BELL, 3), c1 = splat(BELL, 4), c2 = splat(BELL, 5);
  const c3 = splat(BELL, 6), c4 = splat(BELL, 7), c5 = splat(BELL, 8);
  for (let at: usize = 0; at < length; at += 16) {
    const x = v128.load(values + at);
    const exponent = f32x4.mul(f32x4.pmin(f32x4.mul(x, x), largest), scale);
    const rounded = f32x4.add(exponent, rounder);
    const f = f32x4.sub(exponent, f32x4.sub(rounded, rounder));
    const power = mulAdd(c0, f, mulAdd(c1, f, mulAdd(c2, f, mulAdd(c3, f, mulAdd(c4, f, c5)))));
    v128.store(at, i32x4.add(power, i32x4.shl(rounded, 23)), DENSITIES);
  }
}

// prettier-ignore
function finish(values: usize, slopes: usize, length: usize, withSlope: bool): void {
  const reach = splat(TAIL, 0), c1 = splat(TAIL, 1), c2 = splat(TAIL, 2), c3 = splat(TAIL, 3);
  const c4 = splat(TAIL, 4), c5 = splat(TAIL, 5), half = splat(TAIL, 6), signBit = splat(TAIL, 7);
  for (let at: usize = 0; at < length; at += 16) {
    const x = v128.load(values + at), density = v128.load(at, DENSITIES);
    const sign = v128.and(x, signBit);
    const t = f32x4.div(reach, f32x4.add(reach, v128.xor(x, sign)));
    const series = mulAdd(c1, t, mulAdd(c2, t, mulAdd(c3, t, mulAdd(c4, t, c5))));
    const tail = f32x4.mul(f32x4.mul(density, t), series);
    const cdf = f32x4.add(half, v128.xor(f32x4.sub(half, tail), sign));
    v128.store(values + at, f32x4.mul(x, cdf));
    if (withSlope) v128.store(slopes + at, mulAdd(cdf, x, density));
  }
}

/** Two loops, since the constants of each then fit in registers. */
function activate(values: usize, slopes: usize, length: usize, withSlope: bool): void {
  for (let at: usize = 0; at < length; at += STRETCH) {
    const stretch = min(STRETCH, length - at);
    findDensities(values + at, stretch);
    inline.always(finish(values + at, slopes + at, stretch, withSlope));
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
