import type { Dynamics } from '../dynamics/dynamics';
import type { Range } from '../numerics/statistics';
import type { Problem } from '../problems/problem';
import { examinedPart, type RolloutPlan } from '../problems/scenario';
import { trueDynamics } from '../problems/true-dynamics';
import type { Partitioning } from '../scoring/partitions';

/** Where some dynamics are examined, and what they are held against. */
export interface Scope extends Partitioning {
  /** The box around the states that were learned from. */
  bounds: Range[];
  /** The initial condition on show, and its lags. */
  plan: RolloutPlan;
  /** Measurements have none. */
  truth?: Dynamics;
}

/** A function from any dynamics, true or learned, to a plain value. */
export interface Analysis<Value, Options = object> {
  title: string;
  suits(dynamics: Dynamics, scope: Scope): boolean;
  /** Each of the options has a default. */
  run(dynamics: Dynamics, scope: Scope, options: Partial<Options>): Promise<Value>;
  /** The value in a sentence. */
  describe(value: Value): string;
}

export function scopeOf(problem: Problem, seed: number, plan: RolloutPlan): Scope {
  return {
    regimes: problem.regimes,
    bounds: problem.bounds,
    seed,
    plan: examinedPart(plan, !problem.truth),
    truth: trueDynamics(problem),
  };
}
