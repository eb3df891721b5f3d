import { distance, norm, sum } from '../numerics/statistics';
import type { Scenario } from '../problems/scenario';
import type { Forecast } from './forecast';

/** The mean relative error from this one start, as Ē is from the test starts. It needs a truth. */
export function meanErrorOf(
  { states, blowUp }: Forecast,
  { truth, shown, floor = 0 }: Scenario,
): number {
  if (blowUp !== undefined) return Infinity;
  const errors = truth!.states.map(
    (state, i) => distance(state, states[i]) / (Math.max(norm(state), floor) || 1),
  );
  // Each shown step stands for those that were left out before it.
  const weighted = errors.map((error, i) => error * (shown[i] - (shown[i - 1] ?? 0)));
  return sum(weighted) / shown[shown.length - 1];
}
