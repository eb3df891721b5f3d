import type { State } from '../data/space';
import type { Dynamics } from '../dynamics/dynamics';
import { requestAfter } from '../dynamics/forecast-request';
import { jacobianTimes } from '../dynamics/jacobian';
import { finalStates, rollout, stepEach } from '../dynamics/rollout';
import { formatFigure, significant } from '../numerics/format-figure';
import { Random } from '../numerics/random';
import { clamp, deviation, distance, extent, norm, sum } from '../numerics/statistics';
import { sampleBox } from '../problems/ode';
import { randomPartitions } from '../scoring/partitions';
import type { Analysis, Scope } from './analysis';

/** Something measured along a rollout, under the ceiling that a theorem puts on it. */
export interface Bounded {
  times: number[];
  measured: number[];
  bounds: number[];
}

export interface ErrorBound extends Bounded {
  /** The largest ‖𝒩 − φ‖ among the samples, which may fall short of its supremum. */
  slopeError: number;
  lipschitz: number;
  /** If false, `lipschitz` too is only the largest among samples. */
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
function sampledLipschitz({ rate }: Dynamics, states: State[], random: Random): number {
  const steepness = states.map((state) => {
    const direction = state.map(() => random.normal());
    const unit = direction.map((value) => value / norm(direction));
    return norm(jacobianTimes(rate!, state, unit));
  });
  return Math.max(...steepness);
}

/** The theorems are about autonomous ODEs. */
function hasVectorField(_: Dynamics, { truth }: Scope): boolean {
  return truth?.rate !== undefined;
}

function describeEnd({ times, measured, bounds }: Bounded, what: string): string {
  const [time, value, bound] = [times, measured, bounds].map((each) => each.at(-1)!);
  if (!Number.isFinite(value)) return `The rollout has blown up by t = ${significant(time)}.`;
  const ceiling = Number.isFinite(bound) ? formatFigure(bound, 2) : 'too large to compute';
  return `At t = ${significant(time)} ${what} is ${formatFigure(value, 2)}, and its bound is ${ceiling}.`;
}

/** Theorem 1 along one rollout, with its box as the theorem's domain D. */
export const errorBound: Analysis<ErrorBound> = {
  title: 'Error bound (Theorem 1)',
  suits: hasVectorField,
  async run(dynamics, { truth, plan, seed }) {
    const lags = plan.lags.slice(0, MOST_STEPS);
    const [exactPath, path] = [
      await rollout(truth!, plan.start, lags),
      await rollout(dynamics, plan.start, lags),
    ];
    const random = new Random(seed, 'bounds');
    const samples = Array.from({ length: SAMPLES }, () => sampleBox(plan.box, random));
    const sampleLags = samples.map(() => random.uniform(...extent(lags)));
    const [exact, learned] = [
      await stepEach(truth!, samples, sampleLags),
      await stepEach(dynamics, samples, sampleLags),
    ];
    const slopeError = Math.max(
      ...sampleLags.map((lag, i) => distance(learned[i], exact[i]) / lag),
    );
    const lipschitz = truth!.lipschitz ?? sampledLipschitz(truth!, samples, random);
    return {
      times: path.times.slice(1),
      measured: lags.map((_, i) => distance(exactPath.states[i + 1], path.states[i + 1])),
      bounds: errorCeilings(slopeError, lipschitz, lags),
      slopeError,
      lipschitz,
      isLipschitzExact: truth!.lipschitz !== undefined,
    };
  },
  describe: (bounded) => describeEnd(bounded, 'the error'),
};

/** Theorem 2: the errors of K ends within ε of each other deviate by at most ε (K − 1) / K. */
export function spreadAndCeiling(ends: State[], truth: State): [spread: number, ceiling: number] {
  const widest = Math.max(...ends.flatMap((a) => ends.map((b) => distance(a, b))));
  return [
    deviation(ends.map((end) => distance(end, truth))),
    (widest * (ends.length - 1)) / ends.length,
  ];
}

/** Theorem 2 for each end time of a rollout, with the time up to it cut in new random ways. */
export const spreadBound: Analysis<Bounded> = {
  title: 'Spread bound (Theorem 2)',
  suits: hasVectorField,
  async run(dynamics, scope) {
    const { start, lags } = scope.plan;
    const bounded: Bounded = { times: [], measured: [], bounds: [] };
    for (let steps = 2; steps <= clamp(lags.length, [2, MOST_STEPS]); steps++) {
      const part = lags.slice(0, steps);
      const requests = randomPartitions(scope, part, PARTITIONS).map((cut) =>
        requestAfter(start, cut),
      );
      const [exact] = await stepEach(scope.truth!, [start], sum(part));
      const [spread, ceiling] = spreadAndCeiling(await finalStates(dynamics, requests), exact);
      bounded.times.push(sum(part));
      bounded.measured.push(spread);
      bounded.bounds.push(ceiling);
    }
    return bounded;
  },
  describe: (bounded) => describeEnd(bounded, 'the spread over partitions'),
};
