import { significant } from '../numerics/format-figure';
import { deviation, extent, mean } from '../numerics/statistics';
import { type MeasuredRecord, runsOfState } from './record';

/* Distances are parts of each state's range. */
const CALM = 0.06;
const APART = 0.05;
const MOST_RESTS = 64;
const MOST_WINDOWS = 4000;

/**
 * The middles of the stretches, a quarter of a period long, in which no state moves much more than
 * its noise. An equilibrium far from them all has no data behind it. Undefined if inputs or
 * parameters act, since a rest then holds only at their values.
 */
export function restsIn({
  training,
  profiles,
  period,
  columns,
}: MeasuredRecord): number[][] | undefined {
  if (columns.inputs.length > 0) return undefined;
  const runs = profiles.map((_, k) => runsOfState(training, profiles.length, k));
  const widths = runs.map((own) => {
    const [low, high] = extent(own.flatMap((values) => extent(values)).filter(Number.isFinite));
    return high - low || 1;
  });
  const rows = training.reduce((total, { times }) => total + times.length, 0);
  const stride = Math.ceil(Math.max(period / 16, rows / MOST_WINDOWS));

  const windows = training.flatMap(({ times }, run) => {
    const length = Math.min(times.length, Math.ceil(period / 4));
    const count = length > 1 ? Math.floor((times.length - length) / stride) + 1 : 0;
    return Array.from({ length: count }, (_, i) => {
      const parts = runs.map((own) =>
        own[run].subarray(i * stride, i * stride + length).filter(Number.isFinite),
      );
      const motions = parts.map(
        (values, k) => (deviation(values) - profiles[k].noise * profiles[k].spread) / widths[k],
      );
      return { middle: parts.map(mean), motion: Math.max(...motions) };
    });
  });

  const rests: number[][] = [];
  const calm = windows.filter(({ motion }) => motion < CALM).sort((a, b) => a.motion - b.motion);
  for (const { middle } of calm) {
    const isNear = (rest: number[]): boolean =>
      rest.every((value, k) => Math.abs(value - middle[k]) < APART * widths[k]);
    if (rests.length < MOST_RESTS && !rests.some(isNear)) rests.push(middle);
  }
  return rests.map((rest) => rest.map((value) => significant(value, 7)));
}
