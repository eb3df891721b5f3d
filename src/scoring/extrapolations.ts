import type { Seen } from '../data/dataset';
import { regimeFor } from '../data/regime';
import { channelAt, type Space } from '../data/space';
import type { Trajectory } from '../dynamics/rollout';
import { significant } from '../numerics/format-figure';

/** How far past the training data still counts as inside it, as a part of its range. */
const MARGIN = 0.05;

/** Where a prediction up to `end` leaves the parameters or the times that training saw, in words. */
export function unseenContext({ clock, parameters = [] }: Space, end: number): string[] {
  const warnings = parameters
    .filter(({ value, range: [low, high] }) => value < low || value > high)
    .map(
      ({ name, value, range: [low, high] }) =>
        `${name} = ${significant(value)} is outside the values that training saw (${significant(low)} to ${significant(high)}).`,
    );
  if (!clock?.isAperiodic || end <= clock.span * (1 + MARGIN)) return warnings;
  return [
    ...warnings,
    `The equations change with t, and training saw it only up to ${significant(clock.span)}.`,
  ];
}

/** Where a prediction leaves the states or lags that training saw, in words. */
export function extrapolations(
  names: string[],
  regimes: Seen[],
  { times, states }: Trajectory,
): string[] {
  const warnings = new Map<'lag' | 'state', string>();
  for (const [step, state] of states.entries()) {
    const lag = step + 1 < times.length ? times[step + 1] - times[step] : undefined;
    const seen = regimes[regimeFor(regimes, lag ?? times[step] - (times[step - 1] ?? 0))];
    const [shortest, longest] = seen.lags;
    if (
      lag !== undefined &&
      !warnings.has('lag') &&
      (lag < shortest * (1 - MARGIN) || lag > longest * (1 + MARGIN))
    ) {
      warnings.set(
        'lag',
        `The lag ${significant(lag)} is outside the lags that training saw (${significant(shortest)} to ${significant(longest)}).`,
      );
    }
    const channel = (index: number): number => channelAt(index, names.length, state.length);
    const outside = state.findIndex((value, i) => {
      const [low, high] = seen.states[channel(i)];
      return !(value >= low - MARGIN * (high - low) && value <= high + MARGIN * (high - low));
    });
    if (outside >= 0 && !warnings.has('state')) {
      const [low, high] = seen.states[channel(outside)].map((end) => significant(end));
      const name = names[channel(outside)];
      warnings.set(
        'state',
        `At t = ${significant(times[step])}, ${name} is outside the values that training saw (${low} to ${high}).`,
      );
    }
  }
  return [...warnings.values()];
}

export function blowUpWarning({ times, states }: Trajectory): string[] {
  const row = states.findIndex((state) => !state.every(Number.isFinite));
  if (row < 0) return [];
  return [
    `The prediction blows up at t = ${Number(times[row].toPrecision(4))}, and has no values from there on.`,
  ];
}
