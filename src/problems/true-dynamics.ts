import { stacked, unstacked } from '../data/rows';
import { type Dynamics, fullyObserved } from '../dynamics/dynamics';
import type { Problem } from './problem';

const SOLVER_ERROR = 1e-10;

/** A simulated problem's true system. Measurements have none. */
export function trueDynamics({ space, truth, family }: Problem): Dynamics | undefined {
  if (!truth) return undefined;
  const step: Dynamics['step'] = async (z, lags, { times, atStart } = {}) => {
    const parameters = family && atStart && unstacked(atStart, family.parameters.length);
    const ends = unstacked(z, truth.dimension).map((state, i) => {
      const system = parameters ? family.at(parameters[i]) : truth;
      return system.solve(state, [lags[i]], times?.[i])[0];
    });
    return stacked(ends);
  };
  const { velocity, lipschitz, isMap } = truth;
  return {
    ...fullyObserved(space, step),
    rate:
      velocity && ((z, values) => (family && values ? family.velocity(z, values) : velocity(z))),
    precision: isMap ? Number.EPSILON : SOLVER_ERROR,
    mapStep: isMap ? 1 : undefined,
    lipschitz,
  };
}
