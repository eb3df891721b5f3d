import { lagsUpTo, timesAfter, usualLagsUpTo } from '../data/marching';
import { type Model, stageFor } from '../networks/model';
import type { Hop } from './predictor';

export interface Trajectory {
  /** From 0. */
  times: number[];
  states: Float64Array[];
}

/** Marches one start by the given lags. States that blow up become NaN or infinite. */
export async function rollout(
  hop: Hop,
  start: ArrayLike<number>,
  lags: number[],
): Promise<Trajectory> {
  const states: Float64Array[] = [Float64Array.from(start)];
  for (const lag of lags) states.push(await hop(states[states.length - 1], [lag]));
  return { times: [0, ...timesAfter(lags)], states };
}

/** The lags by which a model reaches `end`: `lag` if given, or else those it is tested with. */
export function lagsFor(model: Model, end: number, lag?: number): number[] {
  if (lag !== undefined) return lagsUpTo(end, () => lag);
  if (model.experiment.system !== 'data') return usualLagsUpTo(model.experiment, end);
  return lagsUpTo(end, () => model.stages[0].seen.typicalLag);
}

/** How far past the training data still counts as inside it, as a part of its range. */
const MARGIN = 0.05;

/** Where a prediction leaves the states or lags that training saw, in words. */
export function extrapolations({ stages, names }: Model, { times, states }: Trajectory): string[] {
  const short = (value: number): number => Number(value.toPrecision(3));
  const warnings = new Map<'lag' | 'state', string>();
  for (const [step, state] of states.entries()) {
    const lag = step + 1 < times.length ? times[step + 1] - times[step] : undefined;
    const { seen } = stages[stageFor(stages, lag ?? times[step] - (times[step - 1] ?? 0))];
    const [shortest, longest] = seen.lags;
    if (
      lag !== undefined &&
      !warnings.has('lag') &&
      (lag < shortest * (1 - MARGIN) || lag > longest * (1 + MARGIN))
    ) {
      warnings.set(
        'lag',
        `The lag ${short(lag)} is outside the lags that training saw (${short(shortest)} to ${short(longest)}).`,
      );
    }
    const outside = state.findIndex((value, i) => {
      const [low, high] = seen.states[i % names.length];
      return !(value >= low - MARGIN * (high - low) && value <= high + MARGIN * (high - low));
    });
    if (outside >= 0 && !warnings.has('state')) {
      const [low, high] = seen.states[outside % names.length].map(short);
      const name = names[outside % names.length];
      warnings.set(
        'state',
        `At t = ${short(times[step])}, ${name} is outside the values that training saw (${low} to ${high}).`,
      );
    }
  }
  return [...warnings.values()];
}
