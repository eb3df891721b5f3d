import type { Random } from '../../numerics/random';
import { type LatentLayout, rowsRead } from '../../networks/latent/layout';
import { rowAt } from '../../data/rows';
import type { WindowTask, TrainingTrack } from './task';

/** A stretch of one track: the row of its start, and that after each hop. Once it has ended, rows repeat. */
export interface Window {
  track: TrainingTrack;
  rows: Int32Array;
}

const MANY_RUNS = 3;

/** Draws windows so that every row is about as often in one, the first and the last too. */
export class WindowSource {
  /** How many hops there are in the tracks before each, and in all. */
  private readonly firstHops: Float64Array;

  constructor(private readonly task: WindowTask) {
    let hops = 0;
    this.firstHops = Float64Array.from([
      0,
      ...task.tracks.map(({ times }) => (hops += times.length - 1)),
    ]);
  }

  /**
   * Hidden states are estimated from a history, so a track's first rows serve only as history. With
   * many runs they are starts too, since a forecast is likely to begin as the runs do.
   */
  earliestStart({ times }: TrainingTrack): number {
    const {
      network: { layout },
      tracks,
      windows,
    } = this.task;
    return layout.hidden === 0 || (windows.linearSteps > 0 && tracks.length >= MANY_RUNS)
      ? 0
      : Math.min(rowsRead(layout) - 1, Math.floor((times.length - 1) / 2));
  }

  /** Each hop spans `stride` rows on average, and as few as one, so that the net learns the file's own lag too. */
  draw(random: Random, hops: number, window: Window): void {
    const { tracks } = this.task;
    const { stride } = this.task.windows;
    const track = tracks[rowAt(this.firstHops, random.index(this.firstHops[tracks.length]))];
    const [first, last] = [this.earliestStart(track), track.times.length - 1];
    const overhang = Math.floor(Math.min(hops * stride, last - first) / 2);
    const { rows } = window;
    window.track = track;
    const place = random.index(last - first + overhang) - overhang;
    // Windows that overhang the start are spread over a few rows, so as not to overfit one row's noise.
    const shared =
      this.task.network.layout.hidden === 0 ? Math.min(Math.ceil(stride / 4), last - first) : 1;
    rows[0] = first + (place < 0 ? -place % shared : place);
    // A forecast never starts between two measurements.
    const { measured } = this.task.network.layout;
    while (this.task.shortHop && rows[0] > 0 && !track.known[rows[0] * measured]) rows[0]--;
    for (let k = 1; k < rows.length; k++)
      rows[k] =
        k > hops ? rows[k - 1] : Math.min(last, rows[k - 1] + 1 + random.index(2 * stride - 1));
  }
}

/** The mean of an input from one row to a later one. */
export function meanInput(
  { times, integrals }: TrainingTrack,
  width: number,
  k: number,
  from: number,
  to: number,
): number {
  return (integrals[to * width + k] - integrals[from * width + k]) / (times[to] - times[from]);
}

/** The row whose inputs act as a hop ends. */
export function lastActing({ holdsInputs }: LatentLayout, from: number, to: number): number {
  return holdsInputs ? Math.max(from, to - 1) : to;
}
