import { type Experiment, hasLongModel } from '../experiment/experiment';
import { InputError } from '../numerics/input-error';

export const MOST_STEPS = 1_000_000;

/** Lags of `lagAt(time, step)` that end exactly at `end`. The last two share what is left over. */
export function lagsUpTo(end: number, lagAt: (time: number, step: number) => number): number[] {
  const lags: number[] = [];
  for (let time = 0; time < end;) {
    if (lags.length >= MOST_STEPS) {
      throw new InputError(
        `Reaching t = ${end} takes over a million steps. Choose an earlier time or a longer lag.`,
      );
    }
    const [lag, left] = [lagAt(time, lags.length), end - time];
    if (left <= lag * (1 + 1e-6)) return [...lags, left];
    // A sliver of a step would be far shorter than any lag that training saw.
    lags.push(left < 1.5 * lag ? left / 2 : lag);
    time += lags[lags.length - 1];
  }
  return lags;
}

function middleLag({ lagMin, lagMax }: Experiment): number {
  return (lagMin + lagMax) / 2;
}

/** As in the paper, whose lags of 1.26e-5 to 1.26 are marched by doubling from 5e-5 up to 1. */
function doublingLag({ lagMin, lagMax }: Experiment, step: number): number {
  const [first, last] = [4 * lagMin, lagMax / 1.26].map((lag) => Number(lag.toPrecision(2)));
  return Math.max(lagMin, Math.min(first * (1 << Math.min(step, 30)), last));
}

function shortLag(experiment: Experiment, step: number): number {
  return experiment.lagScale === 'log' ? doublingLag(experiment, step) : middleLag(experiment);
}

function longLag({ longLagMin, longLagMax }: Experiment): number {
  return (longLagMin + longLagMax) / 2;
}

/** The lags by which a simulated system's model reaches `end`. */
export function usualLagsUpTo(experiment: Experiment, end: number): number[] {
  const handover =
    hasLongModel(experiment) && end >= 1.5 * longLag(experiment) ? longLag(experiment) : end;
  return [
    ...lagsUpTo(handover, (_, step) => shortLag(experiment, step)),
    ...lagsUpTo(end - handover, () => longLag(experiment)),
  ];
}

/** The lags of a test trajectory: `horizon` steps, after the short model's where there are two. */
export function testLags(experiment: Experiment): number[] {
  if (hasLongModel(experiment))
    return usualLagsUpTo(experiment, (experiment.horizon + 1) * longLag(experiment));
  return Array.from({ length: experiment.horizon }, (_, step) => shortLag(experiment, step));
}

/** The times at which each of the lags ends. */
export function timesAfter(lags: ArrayLike<number>, start = 0): number[] {
  let time = start;
  return Array.from(lags, (lag) => (time += lag));
}
