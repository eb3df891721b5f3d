import { InputError } from '../numerics/input-error';
import type { Measurements, Segment } from '../data/measurements';

/**
 * Measurements with no NaN, for a method that steps from whole states. Sparse states are left out;
 * if all are sparse, or values lack only where a run ends, the rows that lack one are.
 */
export function withWholeStates(measurements: Measurements): Measurements {
  const { stateNames, segments } = measurements;
  const sparse = new Set<number>();
  if (!segments.some(({ states }) => states.some(Number.isNaN))) return measurements;
  for (const { states } of segments) {
    const beforeEnd = states.subarray(0, -stateNames.length);
    beforeEnd.forEach((value, i) => Number.isNaN(value) && sparse.add(i % stateNames.length));
  }
  if (sparse.size > 0 && sparse.size < stateNames.length) {
    const isKept = (_: unknown, i: number) => !sparse.has(i % stateNames.length);
    return withWholeStates({
      ...measurements,
      stateNames: stateNames.filter(isKept),
      segments: segments.map((segment) => ({ ...segment, states: segment.states.filter(isKept) })),
    });
  }
  const whole = segments.map(wholeRows).filter(({ times }) => times.length > 0);
  if (whole.length > 0) return { ...measurements, segments: whole };
  throw new InputError(
    'No row has a value for every state, which this recipe needs. Choose states that were measured together.',
  );
}

function wholeRows({ trajectory, times, states, inputs }: Segment): Segment {
  const width = states.length / times.length;
  const isWhole = Array.from(
    times,
    (_, row) => !states.subarray(row * width, (row + 1) * width).some(Number.isNaN),
  );
  const kept = (values: Float64Array) =>
    values.filter((_, i) => isWhole[Math.floor(i / (values.length / times.length))]);
  return {
    trajectory,
    times: kept(times),
    states: kept(states),
    ...(inputs && { inputs: kept(inputs) }),
  };
}
