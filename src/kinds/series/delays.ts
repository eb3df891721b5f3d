import { InputError } from '../../numerics/input-error';
import { extent, median } from '../../numerics/statistics';
import { MAX_STATES, type Measurements, type Segment } from '../../data/measurements';
import { resample, rowsOf } from '../../data/rows';

/** Lags this close to their mean count as even, which allows for jitter and rounded times. */
const EVEN_TOLERANCE = 0.05;

/** Whether the data is one column, whose past can stand in for the unseen states. */
export function offersDelays({ stateNames }: Measurements): boolean {
  return stateNames.length === 1;
}

/** The time from one coordinate to the next; undefined on an even clock, where it is one row. */
function delayOf(segments: Segment[]): number | undefined {
  const lags = segments.flatMap(({ times }) => [
    ...times.subarray(1).map((time, i) => time - times[i]),
  ]);
  const [shortest, longest] = extent(lags);
  return longest - shortest <= EVEN_TOLERANCE * (longest + shortest) ? undefined : median(lags);
}

/** Makes each state of `count` coordinates: the value now, one usual lag earlier, and so on. */
export function withDelays(measurements: Measurements, count: number): Measurements {
  if (count === 1) return measurements;
  if (!Number.isInteger(count) || count < 1 || count > MAX_STATES) {
    throw new InputError(`Choose from 1 to ${MAX_STATES} delay coordinates, not ${count}.`);
  }
  if (!offersDelays(measurements)) {
    throw new InputError(
      'Delay coordinates need a single state column. Choose one, or set the delays to 1.',
    );
  }
  const delay = delayOf(measurements.segments);
  const segments = measurements.segments
    .filter(({ times }) => times.length >= count)
    .map((segment) => delayed(segment, count, delay));
  if (!segments.some(({ times }) => times.length >= 3)) {
    throw new InputError(
      `${count} delay coordinates need ${count + 2} unbroken rows, and the data has fewer. Choose fewer delays.`,
    );
  }
  const [name] = measurements.stateNames;
  const stateNames = Array.from({ length: count }, (_, k) => (k ? `${name}[-${k}]` : name));
  return { ...measurements, stateNames, segments };
}

/** Its first `count` − 1 rows become the delays of the next. */
export function delayed(segment: Segment, count: number, delay?: number): Segment {
  const { times, states } = segment;
  const stacked = new Float64Array((times.length - count + 1) * count).map((_, i) => {
    const [row, k] = [Math.floor(i / count) + count - 1, i % count];
    return delay ? resample(times, states, [times[row] - k * delay])[0] : states[row - k];
  });
  return { ...rowsOf(segment, count - 1), states: stacked };
}
