import type { End } from '../spectral/pde';
import { type Spectrum, spectrumOf, valuesAtNodes } from '../spectral/spectrum';

/* A field between two ends, less a line, is a quarter of a periodic one: its mirror images make the rest. */

interface Reflected {
  spectrum: Spectrum;
  /** What was taken off, at a part of the way from the low end. */
  line(part: number): number;
}

/** The reflection is even at an end that holds a slope, and odd at any other, which leaves no kink. */
export function reflected(values: ArrayLike<number>, ends: [End, End]): Reflected {
  const last = values.length - 1;
  const [low, high] = ends.map(({ holds }) => (holds === 'slope' ? 1 : -1));
  const [first, final] = [low < 0 ? values[0] : values[last], high < 0 ? values[last] : values[0]];
  const line = (part: number): number => (low > 0 && high > 0 ? 0 : first + (final - first) * part);
  const period = Array.from({ length: 4 * last }, (_, i) => {
    const [turn, j] = [Math.floor(i / last), i % last];
    const node = turn % 2 === 0 ? j : last - j;
    return [1, high, low * high, low][turn] * (values[node] - line(node / last));
  });
  return { spectrum: spectrumOf(period), line };
}

/** The smoothest field through the values, at more nodes. */
export function refined(values: ArrayLike<number>, ends: [End, End], nodes: number): Float64Array {
  if (nodes === values.length) return Float64Array.from(values);
  const { spectrum, line } = reflected(values, ends);
  const period = valuesAtNodes(spectrum, 4 * (nodes - 1));
  return period.slice(0, nodes).map((value, j) => value + line(j / (nodes - 1)));
}

/** The field without the shorter half of the waves that its nodes can hold. */
export function smoothed(values: ArrayLike<number>, ends: [End, End]): Float64Array {
  const { spectrum, line } = reflected(values, ends);
  const last = values.length - 1;
  const kept = spectrum.map((c, i) => c * Math.max(0, 1 - ((i >> 1) / last) * ((i >> 1) / last)));
  return valuesAtNodes(kept, 4 * last)
    .slice(0, last + 1)
    .map((value, j) => value + line(j / last));
}
