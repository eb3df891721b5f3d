import { mulAdd } from './lanes';

const SQUARED = 0;
const RELATIVE = 2;

/**
 * Stores the mean distance at `to`. A sample's gradients are α (r − e) + β r for the reference and
 * −α (r − e) for the estimate; `factors` gets a row of α and a row of β, zero in padding lanes.
 */
// prettier-ignore
export function meanDistance(
  to: usize, factors: usize, reference: usize, estimate: usize,
  rows: usize, stride: usize, batch: usize, metric: i32, smallest: f32,
): void {
  for (let lane: usize = 0; lane < stride; lane += 16) {
    let gaps = f32x4.splat(0), sizes = gaps;
    for (let at = lane, end = rows * stride; at < end; at += stride) {
      const value = v128.load(reference + at);
      const gap = f32x4.sub(value, v128.load(estimate + at));
      gaps = mulAdd(gaps, gap, gap);
      sizes = mulAdd(sizes, value, value);
    }
    v128.store(factors + lane, gaps);
    v128.store(factors + stride + lane, sizes);
  }

  const share = <f32>1 / <f32>batch;
  let total: f64 = 0;
  for (let at: usize = 0; at < stride; at += 4) {
    let alpha: f32 = 0, beta: f32 = 0;
    if (at < batch << 2) {
      let distance = load<f32>(factors + at);
      alpha = 2 * share;
      if (metric !== SQUARED) {
        distance = sqrt<f32>(distance);
        alpha = share / max(distance, smallest);
      }
      if (metric === RELATIVE) {
        const size = max(sqrt<f32>(load<f32>(factors + stride + at)), smallest);
        distance /= size;
        alpha /= size;
        beta = (-share * distance) / size / size;
      }
      total += distance;
    }
    store<f32>(factors + at, alpha);
    store<f32>(factors + stride + at, beta);
  }
  store<f32>(to, <f32>total * share);
}

/** Adds to both gradients; the reference's may be 0, for none. */
// prettier-ignore
export function meanDistanceGradient(
  toReference: usize, toEstimate: usize, upstream: usize, factors: usize,
  reference: usize, estimate: usize, rows: usize, stride: usize,
): void {
  const weight = v128.load32_splat(upstream);
  for (let at: usize = 0, end = rows * stride; at < end; ) {
    for (let lane: usize = 0; lane < stride; lane += 16, at += 16) {
      const value = v128.load(reference + at);
      const alpha = f32x4.mul(weight, v128.load(factors + lane));
      const pull = f32x4.mul(alpha, f32x4.sub(value, v128.load(estimate + at)));
      if (toEstimate) v128.store(toEstimate + at, f32x4.sub(v128.load(toEstimate + at), pull));
      if (toReference) {
        const beta = f32x4.mul(weight, v128.load(factors + stride + lane));
        v128.store(toReference + at, f32x4.add(v128.load(toReference + at), mulAdd(pull, beta, value)));
      }
    }
  }
}
