import { Random } from '../numerics/random';
import { deviation, distance, extent, norm, sum } from '../numerics/statistics';
import { type Dynamics, rollout, stepEach, trueDynamics } from '../dynamics/dynamics';
import { timesAfter } from '../data/lags';
import { sampleBox } from '../problems/ode';
import type { RolloutPlan } from '../problems/scenario';
import type { State } from '../data/space';
import type { System } from '../problems/system';
import { type Partitioning, rollOutPartitions, randomPartitions } from '../scoring/partitions';
import { slopeChange } from './stiffness';

/** Something measured along a march, under the ceiling that a theorem puts on it. */
export interface Bounded {
  times: number[];
  measured: number[];
  bounds: number[];
}

export interface ErrorBound extends Bounded {
  /** The largest ‖𝒩 − φ‖ among the samples, which may fall short of its supremum. */
  slopeError: number;
  lipschitz: number;
  /** Otherwise it too is the largest among samples. */
  isLipschitzExact: boolean;
}

export const SAMPLES = 1000;
export const PARTITIONS = 20;
const MOST_STEPS = 100;

/** Theorem 1: after each lag, ε Σₛ Δₛ exp(L (t − tₛ)). */
export function errorCeilings(slopeError: number, lipschitz: number, lags: number[]): number[] {
  let bound = 0;
  return lags.map((lag) => (bound = bound * Math.exp(lipschitz * lag) + slopeError * lag));
}

/** The steepest change of the velocity, over one random direction at each state. */
function sampledLipschitz(system: System, states: State[], random: Random): number {
  const steepness = states.map((state) => {
    const direction = state.map(() => random.normal());
    const unit = direction.map((value) => value / norm(direction));
    return norm(slopeChange(system.velocity!, state, unit));
  });
  return Math.max(...steepness);
}

/** Theorem 1 along one march of an ODE's model, with its box as the theorem's domain D. */
export async function errorBound(
  flow: Dynamics,
  system: System,
  march: RolloutPlan,
  seed: number,
): Promise<ErrorBound> {
  const lags = march.lags.slice(0, MOST_STEPS);
  const times = timesAfter(lags);
  const truth = system.solve(march.start, times);
  const { states } = await rollout(flow, march.start, lags);

  const random = new Random(seed, 'bounds');
  const samples = Array.from({ length: SAMPLES }, () => sampleBox(march.box, random));
  const sampleLags = samples.map(() => random.uniform(...extent(lags)));
  const learned = await stepEach(flow, samples, sampleLags);
  const exact = await stepEach(trueDynamics(system), samples, sampleLags);
  const slopeError = Math.max(...sampleLags.map((lag, i) => distance(learned[i], exact[i]) / lag));

  const isLipschitzExact = system.lipschitz !== undefined;
  const lipschitz = system.lipschitz ?? sampledLipschitz(system, samples, random);
  return {
    ...{ times, slopeError, lipschitz, isLipschitzExact },
    measured: truth.map((state, i) => distance(state, states[i + 1])),
    bounds: errorCeilings(slopeError, lipschitz, lags),
  };
}

/** Theorem 2: the errors of K ends within ε of each other deviate by at most ε (K − 1) / K. */
export function spreadAndCeiling(ends: State[], truth: State): [spread: number, ceiling: number] {
  const widest = Math.max(...ends.flatMap((a) => ends.map((b) => distance(a, b))));
  return [
    deviation(ends.map((end) => distance(end, truth))),
    (widest * (ends.length - 1)) / ends.length,
  ];
}

/** Theorem 2 for each end time of a march, with the time up to it cut in new random ways. */
export async function spreadBound(
  flow: Dynamics,
  system: System,
  { start, lags }: RolloutPlan,
  cutting: Partitioning,
): Promise<Bounded> {
  const bounded: Bounded = { times: [], measured: [], bounds: [] };
  for (let steps = 2; steps <= Math.min(MOST_STEPS, Math.max(2, lags.length)); steps++) {
    const part = lags.slice(0, steps);
    const rows = await rollOutPartitions(flow, start, randomPartitions(cutting, part, PARTITIONS));
    const ends = Array.from({ length: PARTITIONS }, (_, k) =>
      rows.subarray(k * start.length, (k + 1) * start.length),
    );
    const [spread, ceiling] = spreadAndCeiling(ends, system.solve(start, [sum(part)])[0]);
    bounded.times.push(sum(part));
    bounded.measured.push(spread);
    bounded.bounds.push(ceiling);
  }
  return bounded;
}
