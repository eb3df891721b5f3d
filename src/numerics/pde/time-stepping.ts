import type { Solve } from '../ode/adaptive';
import { checkRequest, SolverError } from '../ode/failure';

/** A PDE scheme whose step is set by stability, not by an error estimate. */
export interface Scheme {
  readonly dimension: number;
  load(state: ArrayLike<number>): void;
  /** Readies a step from the present state and returns the longest that is stable. */
  prepare(): number;
  advance(step: number): void;
  /** The present state; `time` has passed since it was loaded. */
  read(time: number): Float64Array;
}

const MAX_STEPS = 1e5;

export function timeSteppingSolver(scheme: Scheme): Solve {
  return (start, times) => {
    checkRequest(scheme.dimension, start, times);
    scheme.load(start);
    const end = times[times.length - 1];
    let time = 0;
    return Array.from(times, (target) => {
      while (time < target) {
        const longest = scheme.prepare();
        if (!(longest > 0)) throw new SolverError('blow-up', time);
        // Looking ahead refuses a hopeless request before the work is spent.
        if (end - time > MAX_STEPS * longest) throw new SolverError('too-many-steps', time);
        const count = Math.max(1, Math.ceil((target - time) / longest));
        const step = (target - time) / count;
        scheme.advance(step);
        time = count === 1 ? target : time + step;
      }
      return time === 0 ? Float64Array.from(start) : scheme.read(time);
    });
  };
}
