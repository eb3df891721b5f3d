import { addTo, mulAdd } from './lanes';

function foldPairs(a: v128, b: v128): v128 {
  return f32x4.add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
}

/** Adds the lane sums of the first `count` of four vectors to consecutive numbers. */
function addSums(to: usize, count: usize, s0: v128, s1: v128, s2: v128, s3: v128): void {
  const low = inline.always(foldPairs(s0, s1));
  const high = inline.always(foldPairs(s2, s3));
  const sums = f32x4.add(v128.shuffle<f64>(low, high, 0, 2), v128.shuffle<f64>(low, high, 1, 3));
  if (count >= 4) {
    v128.store(to, f32x4.add(v128.load(to), sums));
    return;
  }
  addTo(to, f32x4.extract_lane(sums, 0));
  if (count > 1) addTo(to + 4, f32x4.extract_lane(sums, 1));
  if (count > 2) addTo(to + 8, f32x4.extract_lane(sums, 2));
}

/** Long rows are taken in stretches that stay in the first-level cache. */
const STRETCH: usize = 2048;

/**
 * C += A · Bᵀ, with A m × k, B n × k and k a multiple of 4: the gradient of a layer's weights.
 * A 2 × 4 tile that hangs over the edge repeats the last row, and stores only what is inside.
 */
// prettier-ignore
export function addProducts(
  c: usize, a: usize, b: usize, m: usize, n: usize, k: usize, stride: usize, cRow: usize,
): void {
  for (let first: usize = 0; first < k << 2; first += STRETCH) {
    const length = min(STRETCH, (k << 2) - first);
    for (let j: usize = 0; j < n; j += 4) {
      const b0 = b + j * stride + first;
      const b1 = b + min(j + 1, n - 1) * stride + first;
      const b2 = b + min(j + 2, n - 1) * stride + first;
      const b3 = b + min(j + 3, n - 1) * stride + first;
      for (let i: usize = 0; i < m; i += 2) {
        const a0 = a + i * stride + first;
        const a1 = i + 1 < m ? a0 + stride : a0;
        let top0 = f32x4.splat(0), top1 = top0, top2 = top0, top3 = top0;
        let low0 = top0, low1 = top0, low2 = top0, low3 = top0;
        let at: usize = 0;
        do {
          const top = v128.load(a0 + at), low = v128.load(a1 + at);
          let other = v128.load(b0 + at);
          top0 = mulAdd(top0, top, other);
          low0 = mulAdd(low0, low, other);
          other = v128.load(b1 + at);
          top1 = mulAdd(top1, top, other);
          low1 = mulAdd(low1, low, other);
          other = v128.load(b2 + at);
          top2 = mulAdd(top2, top, other);
          low2 = mulAdd(low2, low, other);
          other = v128.load(b3 + at);
          top3 = mulAdd(top3, top, other);
          low3 = mulAdd(low3, low, other);
          at += 16;
        } while (at < length);
        const to = c + i * cRow + (j << 2);
        inline.always(addSums(to, n - j, top0, top1, top2, top3));
        if (i + 1 < m) inline.always(addSums(to + cRow, n - j, low0, low1, low2, low3));
      }
    }
  }
}
