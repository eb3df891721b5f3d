import { SolverError } from '../../numerics/ode/failure';
import { mapSolver } from '../../numerics/ode/iterate';
import { extent, type Range } from '../../numerics/statistics';
import type { Equations } from '../parse-equations';
import type { Suggestion } from './suggestion';

const STEPS = Array.from({ length: 200 }, (_, step) => step);
const USUAL_START = 0.3;

/** A lag is one step. The ranges are those of the start's orbit and no wider, since many maps blow up just beside it. */
export function suggestForMap({ program, start, domain }: Equations): Suggestion {
  const first = start.map((value) => value ?? USUAL_START);
  let orbit: ArrayLike<number>[] = [first];
  try {
    orbit = mapSolver(program.run, first.length)(first, STEPS);
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
  }
  const bounds = domain.map((range, i): Range => {
    const [low, high] = extent(orbit.map((state) => state[i]));
    return range ?? [low, high > low ? high : low + 1];
  });
  return { bounds, lagMin: 1, lagMax: 1, tau: 1, testStarts: 'staying' };
}
