import type { ForecastOrigin } from './forecast-origin';
import { rowsOf, type Stretch } from './rows';

const USUAL_HOLD_OUT = 0.2;

interface Split<S> {
  training: S[];
  /** What follows each of these rows is held out. */
  heldOut: ForecastOrigin<S>[];
}

/** The forecast starts from the last row that training saw, so no step is in both parts. */
function splitInTime<S extends Stretch>(segments: S[], part: number): Split<S> {
  const rows = segments.reduce((total, segment) => total + segment.times.length, 0);
  let left = rows - Math.max(1, Math.round(rows * part));
  const split: Split<S> = { training: [], heldOut: [] };
  for (const segment of segments) {
    const { length } = segment.times;
    if (left > 0) split.training.push(rowsOf(segment, 0, Math.min(left, length)));
    if (left < length) split.heldOut.push({ segment, row: Math.max(0, left - 1) });
    left -= length;
  }
  return split;
}

function splitByRun<S extends Stretch>(
  segments: S[],
  isHeld: (trajectory: number) => boolean,
): Split<S> {
  return {
    training: segments.filter(({ trajectory }) => !isHeld(trajectory)),
    heldOut: segments
      .filter(({ trajectory }) => isHeld(trajectory))
      .map((segment) => ({ segment, row: 0 })),
  };
}

/** Holds out the last part of the trajectories, or of the rows of a single one; or else those from `firstTest` on. */
export function holdOut<S extends Stretch>(
  segments: S[],
  part = USUAL_HOLD_OUT,
  firstTest?: number,
): Split<S> {
  const usable = segments.filter((segment) => segment.times.length > 1);
  if (firstTest !== undefined) return splitByRun(usable, (trajectory) => trajectory >= firstTest);
  if (part === 0) return { training: usable, heldOut: [] };
  const trajectories = [...new Set(usable.map((segment) => segment.trajectory))];
  if (trajectories.length < 2) return splitInTime(usable, part);
  const count = Math.min(
    trajectories.length - 1,
    Math.max(1, Math.round(trajectories.length * part)),
  );
  const held = new Set(trajectories.slice(-count));
  return splitByRun(usable, (trajectory) => held.has(trajectory));
}

/** The held-out rows, each stretch with the row that it starts from. */
export function stretchesOf<S extends Stretch>(heldOut: ForecastOrigin<S>[]): S[] {
  return heldOut.map(({ segment, row }) => rowsOf(segment, row));
}
