import { addTo, mulAdd, sumLanes } from './lanes';

// Constants are loaded once, ahead of each loop: V8 would rebuild a vector literal at every use.
// prettier-ignore
const BELL = memory.data<f32>([
  // The largest x²: past it the density is below rounding, and would soon be a slow subnormal.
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

const STRETCH: usize = 1024;
// The density is 2^whole · 2^f / √2π, and the tail beyond |x| is density · t · series(t).
const WHOLES = memory.data(<i32>STRETCH, 64);
const FRACTIONS = memory.data(<i32>STRETCH, 64);
const TS = memory.data(<i32>STRETCH, 64);
const SERIES = memory.data(<i32>STRETCH, 64);

function splat(table: usize, index: usize): v128 {
  return v128.load32_splat(table + (index << 2));
}

// prettier-ignore
function findArguments(values: usize, length: usize): void {
  const largest = splat(BELL, 0), scale = splat(BELL, 1), rounder = splat(BELL, 2);
  const reach = splat(TAIL, 0), signBit = splat(TAIL, 7);
  for (let at: usize = 0; at < length; at += 16) {
    const x = v128.load(values + at);
    const exponent = f32x4.mul(f32x4.pmin(f32x4.mul(x, x), largest), scale);
    const rounded = f32x4.add(exponent, rounder);
    v128.store(at, i32x4.shl(rounded, 23), WHOLES);
    v128.store(at, f32x4.sub(exponent, f32x4.sub(rounded, rounder)), FRACTIONS);
    v128.store(at, f32x4.div(reach, f32x4.add(reach, v128.andnot(x, signBit))), TS);
  }
}

/** Horner's rule. Each of its steps waits for the last, so four vectors take them side by side. */
// prettier-ignore
function polynomial(to: usize, from: usize, length: usize, coefficients: usize, degree: usize): void {
  for (const end = from + length; from < end; from += 64, to += 64) {
    const x0 = v128.load(from), x1 = v128.load(from, 16), x2 = v128.load(from, 32), x3 = v128.load(from, 48);
    let next = coefficients + (degree << 2);
    let p0 = v128.load32_splat(next), p1 = p0, p2 = p0, p3 = p0;
    do {
      const c = v128.load32_splat(next -= 4);
      p0 = mulAdd(c, x0, p0);
      p1 = mulAdd(c, x1, p1);
      p2 = mulAdd(c, x2, p2);
      p3 = mulAdd(c, x3, p3);
    } while (next !== coefficients);
    v128.store(to, p0);
    v128.store(to, p1, 16);
    v128.store(to, p2, 32);
    v128.store(to, p3, 48);
  }
}

// prettier-ignore
function finish(values: usize, slopes: usize, length: usize, withSlope: bool): void {
  const half = splat(TAIL, 6), signBit = splat(TAIL, 7);
  for (let at: usize = 0; at < length; at += 16) {
    const x = v128.load(values + at);
    const density = i32x4.add(v128.load(at, FRACTIONS), v128.load(at, WHOLES));
    const tail = f32x4.mul(f32x4.mul(density, v128.load(at, TS)), v128.load(at, SERIES));
    const cdf = f32x4.add(half, v128.xor(f32x4.sub(half, tail), v128.and(x, signBit)));
    v128.store(values + at, f32x4.mul(x, cdf));
    if (withSlope) v128.store(slopes + at, mulAdd(cdf, x, density));
  }
}

/** Several short loops, since a processor overlaps their iterations better than those of a long one. */
function activate(values: usize, slopes: usize, length: usize, withSlope: bool): void {
  for (let at: usize = 0; at < length; at += STRETCH) {
    const stretch = min(STRETCH, length - at);
    findArguments(values + at, stretch);
    polynomial(FRACTIONS, FRACTIONS, stretch, BELL + 12, 5);
    polynomial(SERIES, TS, stretch, TAIL + 4, 4);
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

/** The gradient at `at`, multiplied in place by its slope unless `slopes` is 0. */
function chain(gradients: usize, slopes: usize, at: usize): v128 {
  let gradient = v128.load(gradients + at);
  if (slopes) {
    gradient = f32x4.mul(gradient, v128.load(slopes + at));
    v128.store(gradients + at, gradient);
  }
  return gradient;
}

/**
 * Multiplies gradients by `slopes` in place, and adds each row's sum to `sums`. Either may be 0.
 * Each addition waits for the last, so two rows are summed side by side.
 */
// prettier-ignore
export function chainAndSum(
  gradients: usize, slopes: usize, sums: usize, rows: usize, length: usize, stride: usize,
): void {
  for (let row: usize = 0; row < rows; row += 2) {
    const isPair = row + 1 < rows;
    let top = f32x4.splat(0), low = top;
    for (let at = row * stride, end = at + length; at < end; at += 16) {
      top = f32x4.add(top, inline.always(chain(gradients, slopes, at)));
      if (isPair) low = f32x4.add(low, inline.always(chain(gradients, slopes, at + stride)));
    }
    if (sums) addTo(sums + (row << 2), sumLanes(top));
    if (sums && isPair) addTo(sums + (row << 2) + 4, sumLanes(low));
  }
}
