import type { Parameter, Space } from '../data/space';
import type { Dynamics } from '../dynamics/dynamics';
import { mean, type Range } from '../numerics/statistics';
import type { Problem } from '../problems/problem';
import { examinedPart, inputsAlong, type RolloutPlan } from '../problems/scenario';
import { trueDynamics } from '../problems/true-dynamics';
import type { Partitioning } from '../scoring/partitions';
import type { Region } from './qualitative/region';

/** An input or a parameter, and the value at which it is held. */
export interface Control extends Parameter {
  /** Whether the linearisation takes it as an input. */
  isInput: boolean;
  /** The values that the bifurcation diagram covers. One control at most has them. */
  sweep?: Range;
}

/** Where some dynamics are analysed, and the truth to compare them with. */
export interface Scope extends Partitioning {
  /** The box around the states that were learned from. */
  bounds: Range[];
  /** Only the equilibria and cycles in this region are reported. */
  region: Region;
  names: string[];
  /** Whether the states stand for a function of space. */
  isField: boolean;
  /** The inputs and parameters, in the order that `StepInputs` has them. */
  controls: Control[];
  /** The initial condition on show, and its lags. */
  plan: RolloutPlan;
  /** The true system. Measurements have none. */
  truth?: Dynamics;
}

/** A function from any dynamics, true or learned, to a plain value. */
export interface Analysis<Value, Options = object> {
  title: string;
  suits(dynamics: Dynamics, scope: Scope): boolean;
  /** Each of the options has a default. */
  run(dynamics: Dynamics, scope: Scope, options: Partial<Options>): Promise<Value>;
  /** The value in a sentence. */
  describe(value: Value, scope: Scope): string;
}

/** An input is at its mean, unless the plan holds it elsewhere. The first parameter is swept. */
function controlsOf({ columns, parameters = [] }: Space, plan: RolloutPlan): Control[] {
  const rows = inputsAlong(plan) ?? [];
  const controls =
    columns?.inputs.map(({ name, range, mean: usual = mean(range), isParameter }, k) => {
      const isHeld =
        (isParameter || plan.schedule) &&
        k in (rows[0] ?? []) &&
        rows.slice(1).every((row) => row[k] === rows.at(-1)![k]);
      return { name, range, value: isHeld ? rows.at(-1)![k] : usual, isInput: !isParameter };
    }) ?? parameters.map((parameter) => ({ ...parameter, isInput: false }));
  const swept = controls.find(({ isInput, range }) => !isInput && range[0] < range[1]);
  return controls.map((control) =>
    control === swept ? { ...control, sweep: control.range } : control,
  );
}

export function scopeOf(problem: Problem, seed: number, plan: RolloutPlan): Scope {
  const { regimes, bounds, space, truth, rests } = problem;
  return {
    ...{ regimes, bounds, seed, names: space.names },
    region: { bounds, rests, outline: problem.family ? undefined : truth?.outline },
    isField: problem.field !== undefined,
    controls: controlsOf(space, plan),
    plan: examinedPart(plan, !problem.truth),
    truth: trueDynamics(problem),
  };
}
