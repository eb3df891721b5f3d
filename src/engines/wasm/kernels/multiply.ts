import { mulAdd } from './lanes';

function start(bias: usize, addend: usize, row: usize, at: usize): v128 {
  const value = bias ? v128.load32_splat(bias + (row << 2)) : f32x4.splat(0);
  return addend ? f32x4.add(value, v128.load(addend + at)) : value;
}

/** Keeps `rows` × (4 or 8) sums in registers. It is inlined, so both sizes are constants. */
// prettier-ignore
function tile(
  rows: i32, wide: bool, c: usize, a: usize, b: usize, k: i32, row: usize, column: usize,
  aRow: usize, aStep: usize, bRow: usize, cRow: usize, bias: usize, addend: usize,
): void {
  const at0 = row * cRow + column, at1 = at0 + cRow, at2 = at1 + cRow, at3 = at2 + cRow;
  const zero = f32x4.splat(0);
  let left0 = inline.always(start(bias, addend, row, at0));
  let left1 = rows > 1 ? inline.always(start(bias, addend, row + 1, at1)) : zero;
  let left2 = rows > 2 ? inline.always(start(bias, addend, row + 2, at2)) : zero;
  let left3 = rows > 2 ? inline.always(start(bias, addend, row + 3, at3)) : zero;
  let right0 = wide ? inline.always(start(bias, addend, row, at0 + 16)) : zero;
  let right1 = wide && rows > 1 ? inline.always(start(bias, addend, row + 1, at1 + 16)) : zero;
  let right2 = wide && rows > 2 ? inline.always(start(bias, addend, row + 2, at2 + 16)) : zero;
  let right3 = wide && rows > 2 ? inline.always(start(bias, addend, row + 3, at3 + 16)) : zero;

  let a0 = a + row * aRow, a2 = a0 + 2 * aRow, from = b + column;
  do {
    const left = v128.load(from), right = wide ? v128.load(from, 16) : zero;
    let factor = v128.load32_splat(a0);
    left0 = mulAdd(left0, factor, left);
    if (wide) right0 = mulAdd(right0, factor, right);
    if (rows > 1) {
      factor = v128.load32_splat(a0 + aRow);
      left1 = mulAdd(left1, factor, left);
      if (wide) right1 = mulAdd(right1, factor, right);
    }
    if (rows > 2) {
      factor = v128.load32_splat(a2);
      left2 = mulAdd(left2, factor, left);
      if (wide) right2 = mulAdd(right2, factor, right);
      factor = v128.load32_splat(a2 + aRow);
      left3 = mulAdd(left3, factor, left);
      if (wide) right3 = mulAdd(right3, factor, right);
    }
    a0 += aStep;
    a2 += aStep;
    from += bRow;
  } while (--k);

  v128.store(c + at0, left0);
  if (wide) v128.store(c + at0, right0, 16);
  if (rows > 1) v128.store(c + at1, left1);
  if (wide && rows > 1) v128.store(c + at1, right1, 16);
  if (rows > 2) {
    v128.store(c + at2, left2);
    v128.store(c + at3, left3);
    if (wide) v128.store(c + at2, right2, 16);
    if (wide) v128.store(c + at3, right3, 16);
  }
}

/** So many bytes of each row of B stay in the first-level cache while every row of A passes. */
const PANEL: usize = 512;

/**
 * C = A · B + bias + addend, with A m × k (any strides), B k × n and n a multiple of 4. `bias` has
 * one number a row; `addend` is laid out as C and may be C. Either may be 0, for none.
 */
// prettier-ignore
export function multiply(
  c: usize, a: usize, b: usize, m: usize, n: usize, k: i32,
  aRow: usize, aStep: usize, bRow: usize, cRow: usize, bias: usize, addend: usize,
): void {
  const width = n << 2;
  for (let first: usize = 0; first < width; first += PANEL) {
    const end = min(first + PANEL, width);
    let row: usize = 0, column: usize;
    for (; row + 4 <= m; row += 4) {
      for (column = first; column + 32 <= end; column += 32)
        inline.always(tile(4, true, c, a, b, k, row, column, aRow, aStep, bRow, cRow, bias, addend));
      if (column < end)
        inline.always(tile(4, false, c, a, b, k, row, column, aRow, aStep, bRow, cRow, bias, addend));
    }
    if (row + 2 <= m) {
      for (column = first; column + 32 <= end; column += 32)
        inline.always(tile(2, true, c, a, b, k, row, column, aRow, aStep, bRow, cRow, bias, addend));
      if (column < end)
        inline.always(tile(2, false, c, a, b, k, row, column, aRow, aStep, bRow, cRow, bias, addend));
      row += 2;
    }
    if (row < m) {
      for (column = first; column + 32 <= end; column += 32)
        inline.always(tile(1, true, c, a, b, k, row, column, aRow, aStep, bRow, cRow, bias, addend));
      if (column < end)
        inline.always(tile(1, false, c, a, b, k, row, column, aRow, aStep, bRow, cRow, bias, addend));
    }
  }
}
