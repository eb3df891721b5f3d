import type { Dataset } from '../../data/dataset';
import { paceOf } from '../../data/pace';
import { type MeasuredRecord, noiseOf, runsOfState } from '../../data/record';
import { columnOf } from '../../data/rows';
import { hasDrivingInput } from '../../data/space';
import type { Budget } from '../../methods/method';
import { significant } from '../../numerics/format-figure';
import { extent, median } from '../../numerics/statistics';
import type { RunSettings } from '../run-settings';
import { PLAIN, type SeriesChoices } from './presets';

export const BUDGETS: Record<RunSettings['effort'], Budget> = {
  quick: { trialSteps: 200, steps: 1500, hidden: [2], rounds: 0 },
  normal: { trialSteps: 500, steps: 4000, hidden: [1, 2, 4], rounds: 1 },
  high: { trialSteps: 1200, steps: 30_000, hidden: [1, 2, 3, 4], rounds: 2 },
};

export const ROLLOUT = 48;
/** A step spans about this part of the time that the fastest column takes to move by its spread. */
const STEP = 1 / 6;
const SHORT_HISTORY = 8;
/** Noise asks for more history to average over: 20 rows for a tenth of the spread. */
const [ROWS_PER_NOISE, MOST_AVERAGED] = [200, 48];
const MOST_DRIFTERS = 3;

export function longestRun({ training }: MeasuredRecord): number {
  return training.reduce((most, { times }) => Math.max(most, times.length - 1), 0);
}

/** A value of `tauLags`, in two digits and within the setting's range. */
export function roundedTau(value: number): number {
  return Math.min(1e4, significant(value, 2));
}

/** The choices that trials start from, sized by how fast the data moves. */
export function firstGuess(
  { record, training: [{ logarithmic }] }: Dataset,
  { steps }: Budget,
): SeriesChoices {
  const { training, profiles, columns, warmUp } = record!;
  const paces = profiles.map(({ rows }) => rows).filter(Number.isFinite);
  const inputPaces = columns.inputs.flatMap(({ isParameter }, k, { length }) =>
    isParameter ? [] : paceOf(training.map(({ inputs }) => columnOf(inputs!, length, k))).rows,
  );
  // An input that is white noise must be followed row by row.
  const fastest = Math.min(...paces, ...inputPaces.map((rows) => (rows < Infinity ? rows : 1)));
  const [rows, noise] = [longestRun(record!), noiseOf(record!)];
  const stride =
    logarithmic || paces.length === 0
      ? 1
      : Math.max(1, Math.round(Math.min(STEP * fastest, rows / (4 * ROLLOUT))));
  return {
    ...PLAIN,
    hidden: 0,
    history: logarithmic
      ? 0
      : Math.min(
          warmUp,
          Math.max(
            SHORT_HISTORY,
            2 * stride,
            Math.round(Math.min(MOST_AVERAGED, noise * ROWS_PER_NOISE)),
          ),
        ),
    drifting: 'none',
    rollout: Math.min(ROLLOUT, rows),
    stride,
    tauLags: logarithmic ? 1 : roundedTau(Math.max(1, median(paces) || 1)),
    steps,
  };
}

/** The slowest states that may drift: any that an input pushes, or else those that end far from where they began. */
export function drifters({ training, profiles, columns }: MeasuredRecord): number[] {
  const isDriven = hasDrivingInput(columns);
  const trends = (column: number): boolean =>
    runsOfState(training, profiles.length, column).some((values) => {
      const [low, high] = extent(values);
      return (
        Math.abs(values[values.length - 1] - values[0]) >
        Math.max(0.8 * (high - low), profiles[column].spread)
      );
    });
  return [...profiles.keys()]
    .filter(
      (k) =>
        profiles[k].rows < Infinity &&
        !columns.angles.some(({ column }) => column === k) &&
        (isDriven || trends(k)),
    )
    .sort((a, b) => profiles[b].rows - profiles[a].rows)
    .slice(0, MOST_DRIFTERS);
}
