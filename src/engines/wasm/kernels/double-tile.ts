// The float64 kernels work on panels of four samples, which engines/float64/panels.ts describes.

/** The bytes of one channel of a panel. */
export const QUAD: usize = 32;
/** The bytes of 4 × 4 numbers. */
export const TILE: usize = 128;

/** Where `tile` leaves its result for a kernel that has more to do with it. */
export const SUMS = memory.data(<i32>TILE, 64);

export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function addLanes(v: v128): f64 {
  return f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1);
}

/** Of a symmetric matrix, panel i holds the tiles 0 to i: the lower triangle, and nothing else. */
export function panelAt(matrix: usize, i: usize): usize {
  return matrix + ((i * (i + 1)) >> 1) * TILE;
}

/**
 * to[i][lane] = start + Σₖ a[k][i] · b[k][lane], for four i, over `count` channels of the panel b.
 * Nearly all of a step's arithmetic is this loop, with its eight sums in registers.
 */
// prettier-ignore
export function tile(to: usize, start: v128, a: usize, aRow: usize, b: usize, count: usize): void {
  let left0 = start, left1 = start, left2 = start, left3 = start;
  let right0 = start, right1 = start, right2 = start, right3 = start;
  const end = b + count * QUAD;
  do {
    const left = v128.load(b), right = v128.load(b, 16);
    let factor = v128.load64_splat(a);
    left0 = plusProduct(left0, factor, left);
    right0 = plusProduct(right0, factor, right);
    factor = v128.load64_splat(a, 8);
    left1 = plusProduct(left1, factor, left);
    right1 = plusProduct(right1, factor, right);
    factor = v128.load64_splat(a, 16);
    left2 = plusProduct(left2, factor, left);
    right2 = plusProduct(right2, factor, right);
    factor = v128.load64_splat(a, 24);
    left3 = plusProduct(left3, factor, left);
    right3 = plusProduct(right3, factor, right);
    a += aRow;
    b += QUAD;
  } while (b !== end);
  v128.store(to, left0);
  v128.store(to, right0, 16);
  v128.store(to, left1, 32);
  v128.store(to, right1, 48);
  v128.store(to, left2, 64);
  v128.store(to, right2, 80);
  v128.store(to, left3, 96);
  v128.store(to, right3, 112);
}
