import type { Solve } from './adaptive';
import { checkRequest, SolverError } from './failure';
import type { Velocity } from './stepper';

const MOST_STEPS = 1e7;

/** Follows a map, which takes one step in each unit of time and rests in between. `next` takes the time after the state. */
export function mapSolver(next: Velocity, dimension: number): Solve {
  return (start, times) => {
    checkRequest(dimension, start, times);
    const point = Float64Array.of(...Array.from(start), 0);
    const image = new Float64Array(dimension);
    return Array.from(times, (time) => {
      if (time > MOST_STEPS) throw new SolverError('too-many-steps', point[dimension]);
      // A sum of lags may fall short of a whole number by a rounding.
      for (; point[dimension] + 1 <= time + 1e-6; point[dimension]++) {
        next(point, image);
        if (!image.every(Number.isFinite)) throw new SolverError('blow-up', point[dimension] + 1);
        point.set(image);
      }
      return point.slice(0, dimension);
    });
  };
}
