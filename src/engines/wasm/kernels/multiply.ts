import { mulAdd } from './lanes';

/** Stores one row of a tile, adding what lies `toAddend` bytes further on if `adds`. */
// prettier-ignore
function finish(c: usize, left: v128, right: v128, wide: bool, adds: bool, toAddend: usize): void {
  v128.store(c, adds ? f32x4.add(left, v128.load(c + toAddend)) : left);
  if (wide) v128.store(c, adds ? f32x4.add(right, v128.load(c + toAddend, 16)) : right, 16);
}

/** Keeps `rows` × (4 or 8) sums in registers. It is inlined, so its shape is a constant. */
// prettier-ignore
function tile(
  rows: i32, wide: bool, adds: bool, c: usize, a: usize, aEnd: usize, b: usize,
  aRow: usize, stride: usize, bias: usize, toAddend: usize,
): void {
  let left0 = v128.load32_splat(bias), right0 = left0;
  let left1 = rows > 1 ? v128.load32_splat(bias, 4) : left0, right1 = left1;
  let left2 = rows > 2 ? v128.load32_splat(bias, 8) : left0, right2 = left2;
  let left3 = rows > 3 ? v128.load32_splat(bias, 12) : left0, right3 = left3;
  do {
    const left = v128.load(b), right = wide ? v128.load(b, 16) : left;
    let factor = v128.load32_splat(a);
    left0 = mulAdd(left0, factor, left);
    if (wide) right0 = mulAdd(right0, factor, right);
    if (rows > 1) {
      factor = v128.load32_splat(a, 4);
      left1 = mulAdd(left1, factor, left);
      if (wide) right1 = mulAdd(right1, factor, right);
    }
    if (rows > 2) {
      factor = v128.load32_splat(a, 8);
      left2 = mulAdd(left2, factor, left);
      if (wide) right2 = mulAdd(right2, factor, right);
    }
    if (rows > 3) {
      factor = v128.load32_splat(a, 12);
      left3 = mulAdd(left3, factor, left);
      if (wide) right3 = mulAdd(right3, factor, right);
    }
    a += aRow;
    b += stride;
  } while (a !== aEnd);
  inline.always(finish(c, left0, right0, wide, adds, toAddend));
  if (rows > 1) inline.always(finish(c += stride, left1, right1, wide, adds, toAddend));
  if (rows > 2) inline.always(finish(c += stride, left2, right2, wide, adds, toAddend));
  if (rows > 3) inline.always(finish(c + stride, left3, right3, wide, adds, toAddend));
}

// prettier-ignore
function strip(
  rows: i32, adds: bool, c: usize, a: usize, aEnd: usize, b: usize, length: usize,
  aRow: usize, stride: usize, bias: usize, toAddend: usize,
): void {
  for (const end = b + (length & ~31); b !== end; b += 32, c += 32) {
    inline.always(tile(rows, true, adds, c, a, aEnd, b, aRow, stride, bias, toAddend));
  }
  if (length & 16) inline.always(tile(rows, false, adds, c, a, aEnd, b, aRow, stride, bias, toAddend));
}

const NO_BIAS = memory.data(16);

// prettier-ignore
function panel(
  adds: bool, c: usize, a: usize, b: usize, m: usize, length: usize, k: usize,
  aRow: usize, stride: usize, biases: usize, toAddend: usize,
): void {
  for (let row: usize = 0; row < m; ) {
    const to = c + row * stride, from = a + (row << 2), end = from + k * aRow;
    const bias = biases ? biases + (row << 2) : NO_BIAS;
    const left = m - row;
    // Three rows go where four would leave a tile too small to keep the processor busy.
    if (left === 3 || left === 5 || left === 6 || left === 9) {
      inline.always(strip(3, adds, to, from, end, b, length, aRow, stride, bias, toAddend));
      row += 3;
    } else if (left >= 4) {
      inline.always(strip(4, adds, to, from, end, b, length, aRow, stride, bias, toAddend));
      row += 4;
    } else if (left === 2) {
      inline.always(strip(2, adds, to, from, end, b, length, aRow, stride, bias, toAddend));
      row += 2;
    } else {
      inline.always(strip(1, adds, to, from, end, b, length, aRow, stride, bias, toAddend));
      row += 1;
    }
  }
}

/** So many bytes of each row of B stay in the first-level cache while all of A passes. */
const PANEL: usize = 512;

/**
 * C = Aᵀ · B + bias + addend, with A k × m, B k × n and n a multiple of 4. B, C and `addend`, which
 * may be C, share one stride. `bias` has one number for each row of C. Either may be 0, for none.
 */
// prettier-ignore
export function multiply(
  c: usize, a: usize, b: usize, m: usize, n: usize, k: usize,
  aRow: usize, stride: usize, bias: usize, addend: usize,
): void {
  for (let at: usize = 0; at < n << 2; at += PANEL) {
    const length = min(PANEL, (n << 2) - at);
    if (addend) inline.always(panel(true, c + at, a, b + at, m, length, k, aRow, stride, bias, addend - c));
    else inline.always(panel(false, c + at, a, b + at, m, length, k, aRow, stride, bias, 0));
  }
}

/** `multiply` with one A and no bias, for `slabs` whole matrices B and C that follow each other. */
// prettier-ignore
export function multiplySlabs(
  c: usize, a: usize, b: usize, m: usize, n: usize, k: usize, slabs: usize, addend: usize,
): void {
  const stride = n << 2;
  for (let slab: usize = 0; slab < slabs; slab++) {
    const at = slab * m * stride;
    multiply(c + at, a, b + slab * k * stride, m, n, k, m << 2, stride, 0, addend ? addend + at : 0);
  }
}
