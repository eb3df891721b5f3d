import { significant } from '../numerics/format-figure';
import { InputError } from '../numerics/input-error';
import type { Range } from '../numerics/statistics';
import type { LagSpan } from './regime';

const MOST_STEPS = 1_000_000;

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

/** The times at which each of the lags ends. */
export function timesAfter(lags: ArrayLike<number>, start = 0): number[] {
  const times: number[] = [];
  for (let i = 0, time = start; i < lags.length; i++) times.push((time += lags[i]));
  return times;
}

/** As in the paper, whose lags of 1.26e-5 to 1.26 are rolled out by doubling from 5e-5 up to 1. */
function doublingLag([low, high]: Range, step: number): number {
  const [first, last] = [4 * low, high / 1.26].map((lag) => significant(lag, 2));
  return Math.max(low, Math.min(first * (1 << Math.min(step, 30)), last));
}

function usualLag({ lags, typicalLag, logarithmic }: LagSpan, step: number): number {
  return logarithmic ? doublingLag(lags, step) : typicalLag;
}

/** The lags by which a simulated system's model reaches `end`: short ones first, where it has both. */
export function usualLagsUpTo([short, long]: LagSpan[], end: number): number[] {
  const handover = long && end >= 1.5 * long.typicalLag ? long.typicalLag : end;
  return [
    ...lagsUpTo(handover, (_, step) => usualLag(short, step)),
    ...lagsUpTo(end - handover, () => long.typicalLag),
  ];
}

/** The lags of a test trajectory: `horizon` steps, after the short ones where there are both. */
export function testLags(spans: LagSpan[], horizon: number): number[] {
  const [short, long] = spans;
  if (long) return usualLagsUpTo(spans, (horizon + 1) * long.typicalLag);
  return Array.from({ length: horizon }, (_, step) => usualLag(short, step));
}
