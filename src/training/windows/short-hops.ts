import type { TrainingSet } from '../../data/dataset';
import { actingInputs } from '../../data/input-timing';
import { resample } from '../../data/rows';
import type { Track } from '../../networks/latent/track';
import type { Random } from '../../numerics/random';
import { mean, quantile } from '../../numerics/statistics';

/*
 * Where lags widen as a run goes on, a net can read the lag as a clock and never learn the dynamics.
 * So lags that differ much are all cut into short hops, of which only the last ends on a measurement.
 */

/** Lags differ much once the long ones are this many times the short. */
const WIDE = 5;
/** A mean lag is cut into at most about this many hops. */
const MOST_CUTS = 3;
const SHORTEST = 0.3;

/** The longest hop, if lags are to be cut. */
export function shortHopOf({ lags, logarithmic }: TrainingSet): number | undefined {
  const all = lags.filter((lag) => lag > 0);
  if (logarithmic || quantile(all, 0.9) < WIDE * quantile(all, 0.1)) return undefined;
  return Math.max(quantile(all, 0.25), mean(all) / MOST_CUTS);
}

/** The same track, with interpolated rows that are masked out of the loss. */
export function inShortHops(track: Track, longest: number, isHeld: boolean, random: Random): Track {
  const width = track.known.length / track.times.length;
  const [times, known]: number[][] = [[], []];
  track.times.forEach((time, row) => {
    const before = track.times[row - 1] ?? time;
    for (let at = before; time - at > longest;) {
      // Their lengths vary, and the last is not left tiny.
      times.push(
        (at += Math.min(longest * random.uniform(SHORTEST, 1), (time - at) / 2 + longest / 4)),
      );
      known.push(...Array<number>(width).fill(0));
    }
    times.push(time);
    known.push(...track.known.subarray(row * width, (row + 1) * width));
  });
  return {
    times: Float64Array.from(times),
    values: resample(track.times, track.values, times),
    known: Uint8Array.from(known),
    inputs: actingInputs(track, Float64Array.from(times), { isHeld, deadTime: 0 }),
  };
}
