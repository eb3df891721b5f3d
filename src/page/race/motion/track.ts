import { amplitudeOf, extent } from '../../../numerics/statistics';
import { rowAt } from '../../../data/rows';
import type { Track } from '../../../analyses/cloud';

function sizeOf({ times, values }: Track): number {
  return values.length / times.length;
}

/** One value of every row. */
export function columnOf(track: Track, component: number): number[] {
  return track.times.map((_, row) => track.values[row * sizeOf(track) + component]);
}

/**
 * A track's values between its steps, or undefined after its end. The curve is cubic, since chords
 * would cut the corners of long hops, and make a perfect cloud look smeared.
 */
export function valuesAt(track: Track, time: number): Float32Array | undefined {
  const { times, values } = track;
  const [size, last] = [sizeOf(track), times.length - 1];
  if (time > times[last] + 1e-9 * (times[last] - times[0])) return undefined;
  if (last === 0) return values;
  const from = Math.min(rowAt(times, time), last - 1);
  const [before, to, after] = [Math.max(0, from - 1), from + 1, Math.min(last, from + 2)];
  const span = times[to] - times[from];
  const s = (time - times[from]) / span;
  // Hermite's basis, with each end's slope taken across its two neighbours.
  const arrival = s * s * (3 - 2 * s);
  const leaving = (s * (1 - s) * (1 - s) * span) / (times[to] - times[before]);
  const landing = (s * s * (s - 1) * span) / (times[after] - times[from]);
  const between = new Float32Array(size);
  for (let i = 0; i < size; i++) {
    const [a, b] = [values[from * size + i], values[to * size + i]];
    between[i] =
      a +
      arrival * (b - a) +
      leaving * (b - values[before * size + i]) +
      landing * (values[after * size + i] - a);
  }
  return between;
}

/** The largest size of one component, or of all. A track that blew up counts only if all did. */
export function reachOf(tracks: Track[], component?: number): number {
  const longest = Math.max(...tracks.map(({ times }) => times.length));
  const ends = tracks
    .filter(({ times }) => times.length === longest)
    .flatMap((track) =>
      extent(track.values, component, component === undefined ? 1 : sizeOf(track)),
    );
  return amplitudeOf(ends);
}
