import type { Range } from '../../numerics/statistics';
import { timeDependence } from '../compile/time-dependence';
import type { Equations } from '../parse-equations';
import { clean, tidy } from './tidy';

/** Whether a test trajectory may start anywhere in the box, or only where it then stays in it. */
export type TestStarts = 'anywhere' | 'staying';

export interface Suggestion {
  lagMin: number;
  lagMax: number;
  tau: number;
  bounds: Range[];
  /** Only for an ODE, some of whose ranges are ours. */
  testStarts?: TestStarts;
  /** Only for a PDE. `reach` is the part of the period that a node should see to each side. */
  network?: { grid: number; backbone: 'cnn' | 'fno'; reach: number; conserved: string };
}

/** A force's period should hold at least this many lags. */
const LAGS_A_PERIOD = 16;

/** The text's own lags, or else a range around the `natural` one. */
export function suggestLags(equations: Equations, natural: number): Omit<Suggestion, 'bounds'> {
  const longest = Math.min(...(timeDependence(equations)?.periods ?? [])) / LAGS_A_PERIOD;
  const middle = tidy(Math.min(longest, natural));
  const [lagMin, lagMax] = equations.lags ?? [clean(middle / 2), clean(1.5 * middle)];
  return { lagMin, lagMax, tau: clean(5 * (lagMin + lagMax)) };
}
