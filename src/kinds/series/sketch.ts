import { holdOut, stretchesOf } from '../../data/hold-out';
import type { Measurements, Segment } from '../../data/measurements';
import { sum } from '../../numerics/statistics';
import type { Strokes } from '../../problems/arrows';
import type { Sketch } from '../kind';

const MOST_STATES = 4;
const MOST_SEGMENTS = 40;
const MOST_BUCKETS = 600;

/** Keeps the lowest and highest value of each bucket of rows, so that no spike is thinned away. */
function strokesOf(segments: Segment[], component: number): Strokes {
  const stride = Math.ceil(segments.length / MOST_SEGMENTS);
  const drawn = segments.filter((_, i) => i % stride === 0);
  const size = Math.ceil(sum(drawn.map(({ times }) => times.length)) / MOST_BUCKETS);
  const points = drawn.flatMap(({ times, states }) => {
    const valueAt = (row: number): number =>
      states[row * (states.length / times.length) + component];
    const rows = new Set<number>();
    for (let first = 0; first < times.length; first += size) {
      let [lowest, highest] = [first, first];
      for (let row = first; row < Math.min(first + size, times.length); row++) {
        if (Number.isNaN(valueAt(lowest))) lowest = highest = row;
        if (valueAt(row) < valueAt(lowest)) lowest = row;
        if (valueAt(row) > valueAt(highest)) highest = row;
      }
      rows.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
    }
    return [...Array.from(rows, (row) => [times[row], valueAt(row)]), [NaN, NaN]];
  });
  return { x: points.map(([x]) => x), y: points.map(([, y]) => y) };
}

/** The first few states, split as training will split them. */
export function sketchesOf(measurements: Measurements): Sketch[] {
  const { training, heldOut } = holdOut(measurements.segments, undefined, measurements.firstTest);
  return measurements.stateNames.slice(0, MOST_STATES).map((name, i) => ({
    name,
    training: strokesOf(training, i),
    heldOut: strokesOf(stretchesOf(heldOut), i),
  }));
}
