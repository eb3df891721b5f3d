import { equationReader } from '#equation-reader';

import type { Equations } from '../../equations/parse-equations';
import { clean } from '../../equations/suggestions/tidy';
import type { Range } from '../../numerics/statistics';
import { forcedOnBox, odeOnBox, startAt } from '../ode';
import type { NamedStart, System } from '../system';

/** The operations that one solution may spend: about a second's worth. */
const ALLOWANCE = 8e7;
/** What the solver adds to each evaluation, in the same unit. */
const OVERHEAD = 16;

/** The text's own start, if it has one, and one inside the domain. The first says what we chose. */
function typedStarts({ states, start, isStartGiven }: Equations, bounds: Range[]): NamedStart[] {
  // Off centre and off the diagonal, where symmetric systems often rest.
  const inside = bounds.map(([low, high], i) => low + (high - low) * (i % 2 ? 0.6 : 0.75));
  const starts = [startAt('Inside the domain', ...inside)];
  if (start.some((value) => value !== undefined)) {
    // As in XPPAUT, a start that names some states leaves the others at 0, if the domain has it.
    const given = bounds.map(
      ([low, high], i) => start[i] ?? (low <= 0 && high >= 0 ? 0 : inside[i]),
    );
    starts.unshift(startAt('The typed start', ...given));
  }
  const chosen = states.flatMap((name, i) =>
    isStartGiven[i] ? [] : `${name}(0) = ${clean(starts[0].state[i])}`,
  );
  if (chosen.length > 0)
    starts[0].remark = `We chose the start that the text leaves open: ${chosen.join(', ')}.`;
  return starts;
}

/** `ranges` serve the states whose range the text leaves open. */
export function typedSystem(
  text: string,
  ranges: Range[] = equationReader().suggestSettings(text).bounds,
): System {
  const equations = equationReader().parseEquations(text);
  const { states, domain, program } = equations;
  const bounds = domain.map((range, i) => range ?? ranges[i]);
  const budget = ALLOWANCE / (program.cost + OVERHEAD);
  const forcing = equationReader().timeDependence(equations);
  return {
    ...(forcing
      ? forcedOnBox(program.run, forcing, bounds, budget)
      : odeOnBox(program.run, bounds, budget)),
    ...(equations.isMap && {
      solve: equationReader().mapSolver(program.run, states.length),
      velocity: undefined,
      isMap: true,
    }),
    names: states,
    isSuggested: domain.map((range) => !range),
    tex: equationReader().systemTex(equations),
    mayVanish: true,
    starts: typedStarts(equations, bounds),
  };
}
