import { multiply } from './multiply';

/*
 * A truncated 2-D Fourier transform. Along an axis of n nodes, each cosine and each sine has the
 * same size at nodes j, n − j, n/2 + j and n/2 − j. So those four are first folded into the four
 * sums that even and odd cosines and sines take, which leaves a quarter of the products.
 */

const FOLD = 0;
const UNFOLD = 1;
const UNFOLD_AND_ADD = 2;

/** Four rows times a Hadamard matrix, which is its own transpose. Rows of the result may coincide. */
// prettier-ignore
function butterfly(
  adds: bool, to0: usize, to1: usize, to2: usize, to3: usize,
  from0: usize, from1: usize, from2: usize, from3: usize, length: usize,
): void {
  for (let at: usize = 0; at < length; at += 16) {
    const a = v128.load(from0 + at), b = v128.load(from1 + at);
    const c = v128.load(from2 + at), d = v128.load(from3 + at);
    const near = f32x4.add(a, b), far = f32x4.add(c, d);
    const nearGap = f32x4.sub(a, b), farGap = f32x4.sub(c, d);
    let r0 = f32x4.add(near, far), r1 = f32x4.sub(near, far);
    let r2 = f32x4.add(nearGap, farGap), r3 = f32x4.sub(nearGap, farGap);
    if (adds) {
      r0 = f32x4.add(r0, v128.load(to0 + at));
      r1 = f32x4.add(r1, v128.load(to1 + at));
      r2 = f32x4.add(r2, v128.load(to2 + at));
      r3 = f32x4.add(r3, v128.load(to3 + at));
    }
    v128.store(to0 + at, r0);
    v128.store(to1 + at, r1);
    v128.store(to2 + at, r2);
    v128.store(to3 + at, r3);
  }
}

/** Converts between a line of nodes, `node` bytes apart, and its four folds, each of nodes / 4 + 1 rows. */
// prettier-ignore
function fold(
  way: i32, folds: usize, stride: usize, line: usize, nodes: usize, node: usize, length: usize,
): void {
  const half = (nodes >> 1) * node, block = ((nodes >> 2) + 1) * stride;
  for (let j: usize = 0; j <= half >> 1; j += node, folds += stride) {
    const a = line + j, b = j ? line + 2 * half - j : line, c = line + half + j, d = line + half - j;
    const f0 = folds, f1 = f0 + block, f2 = f1 + block, f3 = f2 + block;
    if (way === FOLD) inline.always(butterfly(false, f0, f1, f2, f3, a, b, c, d, length));
    else inline.always(butterfly(way === UNFOLD_AND_ADD, a, b, c, d, f0, f1, f2, f3, length));
  }
}

/** Each of four blocks of `k` rows, times its own table, gives a block of `m` rows. */
// prettier-ignore
function multiplyBlocks(
  to: usize, tables: usize, from: usize, m: usize, k: usize, length: usize, stride: usize,
): void {
  for (let block: usize = 0; block < 4; block++) {
    const table = tables + ((block * m * k) << 2);
    multiply(to + block * m * stride, table, from + block * k * stride, m, length >> 2, k, m << 2, stride, 0, 0);
  }
}

/** Where wave k's cosine lies among four blocks of `rows`. Its sine lies two blocks on. */
function rowOfWave(k: usize, rows: usize): usize {
  return (k & 1) * rows + (k >> 1);
}

/** Converts between the products of cosines and sines along both axes, and the complex waves (k, ±l). */
// prettier-ignore
function pairWaves(
  backwards: bool, spectrum: usize, products: usize, stride: usize, modes: usize, row: usize,
): void {
  const firstRows = (modes + 1) >> 1, secondRows = (modes >> 1) + 1, zero = f32x4.splat(0);
  const toSineK = 2 * firstRows * row, toSineL = 2 * secondRows * stride;
  for (let k: usize = 0; k < modes; k++) {
    const middle = spectrum + (2 * k + 1) * 2 * modes * row;
    for (let l: usize = 0; l <= modes; l++) {
      let at = products + rowOfWave(l, secondRows) * stride + rowOfWave(k, firstRows) * row;
      let plus = middle + 2 * l * row, minus = middle - 2 * l * row;
      for (const end = at + row; at < end; at += 16, plus += 16, minus += 16) {
        if (backwards) {
          const re = l < modes ? v128.load(plus) : zero, im = l < modes ? v128.load(plus + row) : zero;
          const mirrorRe = l ? v128.load(minus) : zero, mirrorIm = l ? v128.load(minus + row) : zero;
          v128.store(at, f32x4.add(mirrorRe, re));
          v128.store(at + toSineK, f32x4.add(im, mirrorIm));
          v128.store(at + toSineL, f32x4.sub(im, mirrorIm));
          v128.store(at + toSineK + toSineL, f32x4.sub(mirrorRe, re));
        } else {
          const cosCos = v128.load(at), sinSin = v128.load(at + toSineK + toSineL);
          const sinCos = v128.load(at + toSineK), cosSin = v128.load(at + toSineL);
          if (l < modes) v128.store(plus, f32x4.sub(cosCos, sinSin));
          if (l < modes) v128.store(plus + row, f32x4.add(sinCos, cosSin));
          if (l) v128.store(minus, f32x4.add(cosCos, sinSin));
          if (l) v128.store(minus + row, f32x4.sub(sinCos, cosSin));
        }
      }
    }
  }
}

/** The scratch rows are longer than a line by this, so that they fall into other sets of the cache. */
const SKEW: usize = 64;
/** So many bytes of each folded row stay in the first-level cache until they are multiplied. */
const STRETCH: usize = 512;

/**
 * One channel's spectrum, as [k][l][real, imaginary]. `row` is the bytes of the samples at a node.
 * `folds`, `halfway` and `products` are scratch; fourier-rules.ts makes them and the tables.
 */
// prettier-ignore
export function analyse(
  spectrum: usize, plane: usize, first: usize, second: usize, modes: usize, row: usize,
  firstTables: usize, secondTables: usize, folds: usize, halfway: usize, products: usize,
): void {
  const line = second * row, stride = line + SKEW, rows = (modes + 1) >> 1, short = 4 * rows * row;
  for (let at: usize = 0; at < line; at += STRETCH) {
    const length = min(STRETCH, line - at);
    inline.always(fold(FOLD, folds, stride, plane + at, first, line, length));
    multiplyBlocks(halfway + at, firstTables, folds, rows, (first >> 2) + 1, length, stride);
  }
  for (let i: usize = 0; i < 4 * rows; i++)
    inline.always(fold(FOLD, folds + i * row, short + SKEW, halfway + i * stride, second, row, row));
  multiplyBlocks(products, secondTables, folds, (modes >> 1) + 1, (second >> 2) + 1, short, short + SKEW);
  inline.always(pairWaves(false, spectrum, products, short + SKEW, modes, row));
}

/** The transpose of `analyse`. */
// prettier-ignore
export function synthesise(
  spectrum: usize, plane: usize, first: usize, second: usize, modes: usize, row: usize,
  firstTables: usize, secondTables: usize, folds: usize, halfway: usize, products: usize, adds: bool,
): void {
  const line = second * row, stride = line + SKEW, rows = (modes + 1) >> 1, short = 4 * rows * row;
  inline.always(pairWaves(true, spectrum, products, short + SKEW, modes, row));
  multiplyBlocks(folds, secondTables, products, (second >> 2) + 1, (modes >> 1) + 1, short, short + SKEW);
  for (let i: usize = 0; i < 4 * rows; i++)
    inline.always(fold(UNFOLD, folds + i * row, short + SKEW, halfway + i * stride, second, row, row));
  for (let at: usize = 0; at < line; at += STRETCH) {
    const length = min(STRETCH, line - at);
    multiplyBlocks(folds, firstTables, halfway + at, (first >> 2) + 1, rows, length, stride);
    if (adds) inline.always(fold(UNFOLD_AND_ADD, folds, stride, plane + at, first, line, length));
    else inline.always(fold(UNFOLD, folds, stride, plane + at, first, line, length));
  }
}
