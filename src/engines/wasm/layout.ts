import { featuresOf } from '../graph';
import type { Shape } from '../ops';
import { FLOAT, type Machine, padded } from './machine';

/*
 * A tensor lies in memory as [channel][site][sample], its samples padded to whole vectors. Every
 * kernel then runs along samples, so no width, however odd, wastes a lane. Padding lanes hold
 * finite values and zero gradients.
 */

/**
 * Channels that lie a power of two apart fall into the same few sets of the cache, and evict each
 * other. So on such a grid each channel ends in spare rows, which hold zeros.
 */
export function spareRows({ sites }: Shape): number {
  return sites % 64 === 0 ? 3 : 0;
}

/** A row holds the samples at one site of one channel. This counts the spare ones too. */
export function rowsOf(shape: Shape): number {
  return shape.channels * (shape.sites + spareRows(shape));
}

export function rowBytes(shape: Shape): number {
  return padded(shape.batch) * FLOAT;
}

/** The bytes from one channel to the next. */
export function channelStride(shape: Shape): number {
  return (shape.sites + spareRows(shape)) * rowBytes(shape);
}

export function tensorBytes(shape: Shape): number {
  return rowsOf(shape) * rowBytes(shape);
}

/** Where the row of a sample's `feature`th number starts. */
export function rowOffset(shape: Shape, feature: number): number {
  return (feature + Math.floor(feature / shape.sites) * spareRows(shape)) * rowBytes(shape);
}

/** `values` holds one sample after another. */
export function writeSamples(
  { floats }: Machine,
  address: number,
  shape: Shape,
  values: ArrayLike<number>,
): void {
  const { channels, sites, batch } = shape;
  const [lanes, gap] = [padded(batch), spareRows(shape) * padded(batch)];
  for (let sample = 0, from = 0; sample < batch; sample++) {
    for (let channel = 0, at = address / FLOAT + sample; channel < channels; channel++, at += gap) {
      for (let site = 0; site < sites; site++, at += lanes) floats[at] = values[from++];
    }
  }
}

export function readSamples({ floats }: Machine, address: number, shape: Shape): Float32Array {
  const { channels, sites, batch } = shape;
  const [lanes, gap] = [padded(batch), spareRows(shape) * padded(batch)];
  const values = new Float32Array(featuresOf(shape) * batch);
  for (let sample = 0, to = 0; sample < batch; sample++) {
    for (let channel = 0, at = address / FLOAT + sample; channel < channels; channel++, at += gap) {
      for (let site = 0; site < sites; site++, at += lanes) values[to++] = floats[at];
    }
  }
  return values;
}

/** Gives every sample the same `values`. */
export function fillSamples(
  { floats }: Machine,
  address: number,
  shape: Shape,
  values: Float32Array,
): void {
  values.forEach((value, feature) => {
    const start = (address + rowOffset(shape, feature)) / FLOAT;
    floats.fill(value, start, start + padded(shape.batch));
  });
}
