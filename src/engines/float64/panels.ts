import type { Shape } from '../ops';

/*
 * A float64 tensor lies in memory as panels of four samples: [panel][channel][lane]. Both factors of
 * every product are then read from start to end, and nothing is ever repacked. Spare lanes hold
 * finite values and zero covectors.
 */

export const DOUBLE = 8;
export const LANES = 4;
/** The bytes of one channel of a panel. */
export const QUAD = LANES * DOUBLE;

export function panelsOf(samples: number): number {
  return Math.ceil(samples / LANES);
}

/** How many numbers a tensor takes, spare lanes included. */
export function lengthOf({ channels, batch }: Pick<Shape, 'channels' | 'batch'>): number {
  return panelsOf(batch) * LANES * channels;
}

/** The index of a sample's first channel. Each next channel is `LANES` further on. */
export function indexOf(sample: number, channels: number): number {
  return (sample & ~3) * channels + (sample & 3);
}

/** How many numbers the lower triangle of a symmetric matrix takes, in whole 4 × 4 tiles. */
export function triangleLength(panels: number): number {
  return (LANES * LANES * panels * (panels + 1)) / 2;
}

/** The index of an entry of that triangle, each of whose panels holds four rows. */
export function triangleIndex(row: number, column: number): number {
  return triangleLength(row >> 2) + column * LANES + (row & 3);
}
