import { addTo, mulAdd } from './lanes';

export function clear(to: usize, length: usize): void {
  memory.fill(to, 0, length);
}

// prettier-ignore
function moveRows(
  to: usize, from: usize, rows: i32, length: usize, toRow: usize, fromRow: usize, add: bool,
): void {
  for (; rows > 0; rows--, to += toRow, from += fromRow) {
    let at: usize = 0;
    for (; at + 16 <= length; at += 16) {
      const values = v128.load(from + at);
      v128.store(to + at, add ? f32x4.add(v128.load(to + at), values) : values);
    }
    for (; at < length; at += 4) {
      if (add) addTo(to + at, load<f32>(from + at));
      else store<f32>(to + at, load<f32>(from + at));
    }
  }
}

/** Rows may have any length. A stride of 0 repeats one row. */
// prettier-ignore
export function copyRows(
  to: usize, from: usize, rows: i32, length: usize, toRow: usize, fromRow: usize,
): void {
  inline.always(moveRows(to, from, rows, length, toRow, fromRow, false));
}

// prettier-ignore
export function addRows(
  to: usize, from: usize, rows: i32, length: usize, toRow: usize, fromRow: usize,
): void {
  inline.always(moveRows(to, from, rows, length, toRow, fromRow, true));
}

/** to = x + scales · y, where `scales` is one row. x may be 0, for none. */
// prettier-ignore
export function addScaledRows(
  to: usize, x: usize, y: usize, scales: usize, rows: usize, length: usize,
): void {
  for (let at: usize = 0, end = rows * length; at < end; ) {
    for (let lane: usize = 0; lane < length; lane += 16, at += 16) {
      const scaled = f32x4.mul(v128.load(scales + lane), v128.load(y + at));
      v128.store(to + at, x ? f32x4.add(v128.load(x + at), scaled) : scaled);
    }
  }
}

/** to = keep · to + factor · from. */
export function scaleAndAdd(to: usize, keep: f32, from: usize, factor: f32, length: usize): void {
  const keeps = f32x4.splat(keep);
  const factors = f32x4.splat(factor);
  for (let at: usize = 0; at < length; at += 16) {
    const kept = f32x4.mul(keeps, v128.load(to + at));
    v128.store(to + at, mulAdd(kept, factors, v128.load(from + at)));
  }
}

export function square(values: usize, length: usize): void {
  for (let at = values; at < values + length; at += 16) {
    v128.store(at, f32x4.mul(v128.load(at), v128.load(at)));
  }
}

/** `from` has `rows` rows, which become the columns of `to`. */
// prettier-ignore
export function transpose(
  to: usize, from: usize, rows: usize, columns: usize, toRow: usize, fromRow: usize,
): void {
  for (const last = to + (rows << 2); to < last; to += 4, from += fromRow) {
    for (let at = from, end = from + (columns << 2), out = to; at < end; at += 4, out += toRow) {
      store<f32>(out, load<f32>(at));
    }
  }
}
