import { norm } from '../../numerics/statistics';
import type { MeasuredRecord } from '../../data/record';
import { filledStates } from '../../data/rows';
import { unexplained } from '../../numerics/linalg/least-squares';
import { startsAmong } from './forecast-errors';

const LAGS = 3;
const MOST_SAMPLES = 1000;
const MOST_STATES = 12;
const NAMED_AS_INPUT = /^u\d*$|input|control|drive|command|setpoint|force|torque|volt/i;

/**
 * The state that looks like an input, if any, by Granger's test: knowing it halves the error of a
 * linear one-step forecast of another state, while knowing the others does nothing for its own.
 * Failing that, one whose name says so.
 */
export function likelyInput(
  { training, profiles }: MeasuredRecord,
  names: string[],
): string | undefined {
  const width = names.length;
  if (width < 2) return undefined;
  const centres = profiles.map(({ centre }) => centre);
  const origins = training.map((segment) => ({
    segment: { ...segment, states: filledStates(segment, centres) },
    row: 0,
  }));
  const samples = startsAmong(origins, LAGS, MOST_SAMPLES).map(({ segment, row }) =>
    segment.states
      .subarray(row * width, (row + LAGS + 1) * width)
      .map((value, i) => (value - centres[i % width]) / profiles[i % width].spread),
  );
  const errorsFrom = (isKnown: (column: number) => boolean): number[] => {
    const pasts = samples.map((rows) =>
      rows.subarray(0, -width).filter((_, i) => isKnown(i % width)),
    );
    const left = unexplained(
      pasts,
      samples.map((rows) => rows.subarray(-width)),
    );
    return names.map((_, k) => norm(left.map((row) => row[k])));
  };
  if (width <= MOST_STATES && samples.length > 10 * LAGS * width) {
    const withAll = errorsFrom(() => true);
    const driver = names.find(
      (_, k) =>
        withAll[k] > 0.9 * errorsFrom((column) => column === k)[k] &&
        errorsFrom((column) => column !== k).some(
          (error, other) => other !== k && withAll[other] < error / 2,
        ),
    );
    if (driver) return driver;
  }
  const named = names.filter((name) => NAMED_AS_INPUT.test(name));
  return named.length < width ? named[0] : undefined;
}
