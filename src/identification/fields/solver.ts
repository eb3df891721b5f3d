import { timeDependence } from '../../equations/compile/time-dependence';
import { parseEquations } from '../../equations/parse-equations';
import { isInputError } from '../../numerics/input-error';
import { spectralSolver } from '../../numerics/pde/spectral/solver';

const TOLERANCE = 1e-5;

/** Solves a typed PDE on so many nodes. Where it is ill-posed or blows up, the states are NaN. */
export function fieldSolver(
  text: string,
  nodes: number,
): (start: Float64Array, times: number[], from?: number) => Float64Array[] {
  const equations = parseEquations(text);
  const solve = spectralSolver(
    equations.pde!,
    nodes,
    TOLERANCE,
    timeDependence(equations)?.landmarks,
  );
  return (start, times, from) => {
    try {
      return solve(start, times, from);
    } catch (error) {
      if (!isInputError(error)) throw error;
      return times.map(() => start.map(() => NaN));
    }
  };
}
