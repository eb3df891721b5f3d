import { stacked, unstacked } from '../data/rows';
import { type Dynamics, fullyObserved } from '../dynamics/dynamics';
import type { Problem } from './problem';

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
  return { ...fullyObserved(space, step), rate: truth.velocity, lipschitz: truth.lipschitz };
}
