import { extent } from '../numerics/statistics';
import type { Parameter, State } from '../data/space';
import type { System } from './system';

/** Systems that differ in the values of some constants, and are learned as one. */
export interface Family {
  parameters: Parameter[];
  at(values: ArrayLike<number>): System;
  /** A member's vector field, if they have one. The values may lie a little beyond their ranges. */
  velocity(state: ArrayLike<number>, values: ArrayLike<number>): State;
}

/** What its members share, whatever the parameters' present values. */
export function sharedBy({ parameters, at }: Family): System {
  const members = [0.5, 0, 1].map((part) =>
    at(parameters.map(({ range: [low, high] }) => low + part * (high - low))),
  );
  const [middle] = members;
  const { forcing } = middle;
  // Where a parameter changes the period, a network needs the time, and not just a phase.
  const keepsPeriods = members.every(
    (member) => member.forcing?.periods.join() === forcing?.periods.join(),
  );
  return {
    ...middle,
    bounds: middle.bounds.map((_, i) => extent(members.flatMap(({ bounds }) => bounds[i]))),
    sample: (random) => members[random.index(members.length)].sample(random),
    forcing: keepsPeriods ? forcing : { periods: [], isAperiodic: true },
  };
}
