import type { Forward } from './forward';
import { DOUBLE, indexOf, LANES } from './panels';
import type { Segment, Term } from './segments';

/** What a term's errors are multiplied by, so that their squares add up to its part of the loss. */
export function weightOf(
  doubles: Float64Array,
  forward: Forward,
  { distance, mixes }: Term,
): number {
  let part = 1 / distance.reference.batch;
  for (const { fraction, side } of mixes) {
    const value = doubles[forward.value(fraction) / DOUBLE];
    part *= side === 'y' ? value : 1 - value;
  }
  return Math.sqrt(part);
}

/** r = weight · (estimate − reference), from the values that `forward` has left. */
export function readResiduals(
  doubles: Float64Array,
  forward: Forward,
  segments: Segment[],
  residuals: Float64Array,
): void {
  residuals.fill(0);
  for (const { term, first, count, components, offset } of segments) {
    const weight = weightOf(doubles, forward, term);
    const reference = forward.value(term.distance.reference) / DOUBLE;
    const estimate = forward.value(term.distance.estimate) / DOUBLE;
    for (let sample = 0; sample < count; sample++) {
      const from = indexOf(first + sample, components);
      const to = offset + indexOf(sample, components);
      for (let i = 0; i < components * LANES; i += LANES) {
        residuals[to + i] = weight * (doubles[estimate + from + i] - doubles[reference + from + i]);
      }
    }
  }
}
