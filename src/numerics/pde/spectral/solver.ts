import { significant } from '../../format-figure';
import { InputError } from '../../input-error';
import { changeOf, message } from '../../message';
import { checkRequest } from '../../ode/failure';
import { type ForcedSolve, type Landmark, stopsBetween } from '../../ode/forced';
import { Evolution } from './evolution';
import type { Pde } from './pde';
import { lastWave, sizeFrom, spectraOf, valuesAtNodes } from './spectrum';

/** A grid is too coarse once this part of a field lies in waves that it cannot hold. */
const MOST_LOST = 0.03;
/** The solver gives up after this much work, which takes about ten seconds. */
const BUDGET = 2e7;

function tooCoarse(grid: number, time: number, needed: number): InputError {
  return new InputError(
    message`The true solution is under-resolved at t = ${significant(time, 4)}: it has waves too short for a grid of ${grid} nodes. Try a smoother start or more diffusion, or ${changeOf('grid', `${needed}`)}.`,
  );
}

/**
 * Solves for the values at `grid` nodes, field after field. It takes as many waves as the solution
 * needs, whatever the grid, and stops at the `landmarks` of a force.
 */
export function spectralSolver(
  pde: Pde,
  grid: number,
  tolerance: number,
  landmarks: Landmark[] = [],
): ForcedSolve {
  const mostPoints = grid > 512 ? 4096 : 2048;
  const evolution = new Evolution(pde, { tolerance, budget: BUDGET, mostPoints });

  function stateAt(time: number): Float64Array {
    const state = new Float64Array(pde.fields * grid);
    for (const [field, spectrum] of evolution.advanceTo(time).entries()) {
      const allowed = MOST_LOST * evolution.sizes[field];
      if (sizeFrom(spectrum, (grid >> 1) + 1) > allowed) {
        const needed = 32 * Math.ceil(lastWave(spectrum, allowed / 10) / 16);
        evolution.fail(tooCoarse(grid, time, Math.min(1024, needed)));
      }
      state.set(valuesAtNodes(spectrum, grid), field * grid);
    }
    return state;
  }

  return (start, times, from = 0) => {
    checkRequest(pde.fields * grid, start, times);
    const first = Float64Array.from(start);
    evolution.start(spectraOf(first, grid), from);
    return Array.from(times, (time, i) => {
      for (const stop of stopsBetween(landmarks, from + (times[i - 1] ?? 0), from + time))
        evolution.advanceTo(stop);
      return time === 0 ? first.slice() : stateAt(from + time);
    });
  };
}
