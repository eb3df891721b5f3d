import { plusProduct, QUAD } from './double-tile';

// Where a kernel takes `components`, so many panels of covectors go with each panel of samples.

function sampleAt(panels: usize, sample: usize, channels: usize): usize {
  return panels + (sample >> 2) * channels * QUAD + ((sample & 3) << 3);
}

// prettier-ignore
export function copySamples(
  to: usize, toFirst: usize, from: usize, fromFirst: usize, count: usize, channels: usize,
): void {
  for (let i: usize = 0; i < count; i++) {
    const target = sampleAt(to, toFirst + i, channels), source = sampleAt(from, fromFirst + i, channels);
    for (let at: usize = 0; at < channels * QUAD; at += QUAD) store<f64>(target + at, load<f64>(source + at));
  }
}

/** Copies or adds `count` channels of each panel, between tensors of different widths. */
// prettier-ignore
export function moveChannels(
  to: usize, toChannels: usize, from: usize, fromChannels: usize, count: usize, panels: usize, adds: bool,
): void {
  for (; panels; panels--, to += toChannels * QUAD, from += fromChannels * QUAD) {
    for (let at: usize = 0; at < count * QUAD; at += 16) {
      const value = v128.load(from + at);
      v128.store(to + at, adds ? f64x2.add(v128.load(to + at), value) : value);
    }
  }
}

/** to = x + scale · y, with one scale for each sample. */
// prettier-ignore
export function addScaledPanels(
  to: usize, x: usize, y: usize, scale: usize, channels: usize, panels: usize,
): void {
  for (let at: usize = 0; panels; panels--, scale += QUAD) {
    const left = v128.load(scale), right = v128.load(scale, 16);
    for (const end = at + channels * QUAD; at < end; at += QUAD) {
      v128.store(to + at, plusProduct(v128.load(x + at), left, v128.load(y + at)));
      v128.store(to + at, plusProduct(v128.load(x + at, 16), right, v128.load(y + at, 16)), 16);
    }
  }
}

/** Multiplies covectors by their samples' slopes, in place. */
// prettier-ignore
export function chainPanels(
  covectors: usize, slopes: usize, channels: usize, components: usize, panels: usize,
): void {
  for (; panels; panels--, slopes += channels * QUAD) {
    for (let component: usize = 0; component < components; component++) {
      for (let at = slopes; at < slopes + channels * QUAD; at += QUAD, covectors += QUAD) {
        v128.store(covectors, f64x2.mul(v128.load(covectors), v128.load(at)));
        v128.store(covectors, f64x2.mul(v128.load(covectors, 16), v128.load(at, 16)), 16);
      }
    }
  }
}

/** For each sample, the sum of its covectors, each times its entry of `weights`. */
// prettier-ignore
export function weighCovectors(
  to: usize, covectors: usize, weights: usize, channels: usize, components: usize, panels: usize,
): void {
  memory.fill(to, 0, panels * channels * QUAD);
  for (; panels; panels--, to += channels * QUAD) {
    for (const end = weights + components * QUAD; weights < end; weights += QUAD) {
      const left = v128.load(weights), right = v128.load(weights, 16);
      for (let at = to; at < to + channels * QUAD; at += QUAD, covectors += QUAD) {
        v128.store(at, plusProduct(v128.load(at), left, v128.load(covectors)));
        v128.store(at, plusProduct(v128.load(at, 16), right, v128.load(covectors, 16)), 16);
      }
    }
  }
}

/** Adds each covector's dot product with its sample's `change` to its entry of `to`. */
// prettier-ignore
export function applyCovectors(
  to: usize, covectors: usize, change: usize, channels: usize, components: usize, panels: usize,
): void {
  for (; panels; panels--, change += channels * QUAD) {
    for (const end = to + components * QUAD; to < end; to += QUAD) {
      let left = v128.load(to), right = v128.load(to, 16);
      for (let at = change; at < change + channels * QUAD; at += QUAD, covectors += QUAD) {
        left = plusProduct(left, v128.load(at), v128.load(covectors));
        right = plusProduct(right, v128.load(at, 16), v128.load(covectors, 16));
      }
      v128.store(to, left);
      v128.store(to, right, 16);
    }
  }
}

/** Transposes a row-major matrix. */
export function transposeDoubles(to: usize, from: usize, rows: usize, columns: usize): void {
  for (let i: usize = 0; i < rows; i++) {
    for (let j: usize = 0; j < columns; j++, from += 8) {
      store<f64>(to + ((j * rows + i) << 3), load<f64>(from));
    }
  }
}
