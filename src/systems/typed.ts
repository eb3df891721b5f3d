import { parseEquations } from '../equations/parse-equations';
import { suggestSettings } from '../equations/suggest-settings';
import { odeOnBox, startAt, type Constants } from './ode';
import type { System } from './system';

/** The operations that one solution may spend: about a second's worth. */
const ALLOWANCE = 8e7;
/** What the solver adds to each evaluation, in the same unit. */
const OVERHEAD = 16;

export function typed(text: string, constants: Constants): System {
  const { states, init, tex, compile } = parseEquations(text);
  const { bounds } = suggestSettings(text);
  const { run, cost } = compile(constants);
  // Off centre and off the diagonal, where symmetric systems often rest.
  const inside = bounds.map(([low, high], i) => low + (high - low) * (i % 2 ? 0.6 : 0.75));
  // As in XPPAUT, a start that names some states leaves the others at 0, if the domain has it.
  const given = bounds.map(([low, high], i) => init[i] ?? (low <= 0 && high >= 0 ? 0 : inside[i]));
  return {
    ...odeOnBox(run, bounds, ALLOWANCE / (cost + OVERHEAD)),
    names: states,
    tex,
    starts: [
      ...(init.some((value) => value !== undefined) ? [startAt('The typed start', ...given)] : []),
      startAt('Inside the domain', ...inside),
    ],
  };
}
