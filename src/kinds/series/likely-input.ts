import { type MeasuredRecord, runsOfState } from '../../data/record';
import { unexplained } from '../../numerics/linalg/least-squares';
import { extent, mean, norm } from '../../numerics/statistics';
import { isLabelName } from '../../readers/tables/names';
import { filledOrigins, startsAmong } from './forecast-errors';

const LAGS = 3;
const MOST_SAMPLES = 1000;
const [MOST_STATES, MOST_CUBED] = [12, 4];
/** An error below this part of the spread is rounding, and tells nothing. */
const ROUNDING = 1e-3;
const NAMED_AS_INPUT = /input|command|set.?point/i;
/** Names that inputs often have, but states too. */
const MAYBE_INPUT = /^u\d*$|control|drive|force|torque|volt/i;

/** Whether a column stands still but for a few large jumps, as one that somebody sets does. */
function isSwitched(runs: Float64Array[]): boolean {
  const known = runs.map((values) => values.filter((value) => !Number.isNaN(value)));
  const steps = known.flatMap((values) => [
    ...values.subarray(1).map((value, i) => Math.abs(value - values[i])),
  ]);
  const jumps = steps.filter((step) => step > 0);
  const [low, high] = extent(known.flatMap((values) => extent(values)));
  return jumps.length > 0 && jumps.length <= steps.length / 4 && mean(jumps) >= (high - low) / 5;
}

/** Whether a column numbers stretches of the record 1, 2, 3…, as the label of a run or a set does. */
function isLabel(name: string, runs: Float64Array[]): boolean {
  const values = runs.flatMap((run) => [...run].filter((value) => !Number.isNaN(value)));
  const levels = values.filter((value, i) => value !== values[i - 1]);
  if (!levels.every(Number.isInteger) || new Set(levels).size < levels.length) return false;
  // A staircase of inputs usually starts from 0, and a single step proves nothing.
  const isCounted = levels.length > 2 && levels.every((level, i) => level === i + 1);
  return isLabelName(name) || (isCounted && !MAYBE_INPUT.test(name));
}

/** The error of a one-step forecast of state k from the past and its products, which explain a nonlinear state. */
function nonlinearError(samples: Float64Array[], width: number, k: number): number {
  const pasts = samples.map((rows) => {
    const last = [...rows.subarray(-2 * width, -width)];
    const products = last.flatMap((a, i) =>
      last
        .slice(i)
        .flatMap((b, j) => [
          a * b,
          ...(width > MOST_CUBED ? [] : last.slice(i + j).map((c) => a * b * c)),
        ]),
    );
    return Float64Array.from([...rows.subarray(0, -width), ...products]);
  });
  const left = unexplained(
    pasts,
    samples.map((rows) => rows.subarray(-width)),
  );
  // Every term explains a little by chance.
  return norm(left.map((row) => row[k])) / Math.sqrt(1 - pasts[0].length / samples.length);
}

/**
 * The states that drive others, by Granger's test: knowing one halves the error of a linear one-step
 * forecast of another, while knowing the others does nothing for its own.
 */
function drivers(record: MeasuredRecord): number[] {
  const { profiles } = record;
  const width = profiles.length;
  const centres = profiles.map(({ centre }) => centre);
  const samples = startsAmong(filledOrigins(record), LAGS, MOST_SAMPLES).map(({ segment, row }) =>
    segment.states
      .subarray(row * width, (row + LAGS + 1) * width)
      .map((value, i) => (value - centres[i % width]) / profiles[i % width].spread),
  );
  if (width > MOST_STATES || samples.length <= 10 * LAGS * width) return [];
  const errorsFrom = (isKnown: (column: number) => boolean): number[] => {
    const pasts = samples.map((rows) =>
      rows.subarray(0, -width).filter((_, i) => isKnown(i % width)),
    );
    const left = unexplained(
      pasts,
      samples.map((rows) => rows.subarray(-width)),
    );
    return profiles.map((_, k) => norm(left.map((row) => row[k])));
  };
  const withAll = errorsFrom(() => true);
  const floor = ROUNDING * Math.sqrt(samples.length);
  return [...profiles.keys()].filter(
    (k) =>
      withAll[k] > 0.9 * errorsFrom((column) => column === k)[k] &&
      errorsFrom((column) => column !== k).some(
        (error, other) => other !== k && error > floor && withAll[other] < error / 2,
      ) &&
      nonlinearError(samples, width, k) > 0.75 * withAll[k],
  );
}

/**
 * The states that look like inputs: by how they move, by what they do to the others, or by name.
 * Once a forecast `hasFailed`, a name that states also go by is enough.
 */
export function likelyInputs(
  record: MeasuredRecord,
  names: string[],
  hasFailed: boolean,
): string[] {
  const width = names.length;
  if (width < 2) return [];
  const driving = drivers(record);
  const likely = names.filter((name, k) => {
    const runs = runsOfState(record.training, width, k);
    if (driving.includes(k) || NAMED_AS_INPUT.test(name)) return true;
    return isSwitched(runs) && !isLabel(name, runs);
  });
  const offered =
    likely.length === 0 && hasFailed ? names.filter((name) => MAYBE_INPUT.test(name)) : likely;
  return offered.length < width ? offered : [];
}
