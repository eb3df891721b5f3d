import { plusProduct } from './double-tile';

/** The even and the odd half of a polynomial of degree 7, side by side. */
function halves(piece: usize, square: v128): v128 {
  const high = plusProduct(v128.load(piece, 32), square, v128.load(piece, 48));
  return plusProduct(v128.load(piece), square, plusProduct(v128.load(piece, 16), square, high));
}

/**
 * A function given by eight Taylor coefficients at each multiple of `spacing`, a power of 2, from
 * −reach to reach. The outermost pieces serve beyond that. `to` may be `from`.
 */
// prettier-ignore
export function piecewise(
  to: usize, from: usize, length: usize, table: usize, spacing: f64, reach: f64,
): void {
  const lowest = f64x2.splat(-reach), highest = f64x2.splat(reach);
  // Adding this rounds to a multiple of the spacing, and leaves the piece's number in the low bits.
  const rounder = f64x2.splat(4503599627370496.0 * spacing + reach);
  for (let at: usize = 0; at < length; at += 16) {
    const x = v128.load(from + at);
    // With the operands in this order a NaN is clamped too, so the look-up stays in the table.
    const rounded = f64x2.add(f64x2.pmin(highest, f64x2.pmax(lowest, x)), rounder);
    const t = f64x2.sub(x, f64x2.sub(rounded, rounder)), square = f64x2.mul(t, t);
    const first = inline.always(halves(table + (i32x4.extract_lane(rounded, 0) << 6), v128.shuffle<f64>(square, square, 0, 0)));
    const second = inline.always(halves(table + (i32x4.extract_lane(rounded, 2) << 6), v128.shuffle<f64>(square, square, 1, 1)));
    const even = v128.shuffle<f64>(first, second, 0, 2), odd = v128.shuffle<f64>(first, second, 1, 3);
    v128.store(to + at, plusProduct(even, t, odd));
  }
}
