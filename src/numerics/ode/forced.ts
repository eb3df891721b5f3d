import { adaptiveSolver, type Control } from './adaptive';
import { checkRequest, SolverError } from './failure';
import type { Stepper, Velocity } from './stepper';
import { Switching } from './switching';

/** A time at which a force may jump or peak, and how often that comes again. */
export interface Landmark {
  time: number;
  period?: number;
}

export type ForcedSolve = (
  start: ArrayLike<number>,
  times: ArrayLike<number>,
  from?: number,
) => Float64Array[];

const MOST_LANDMARKS = 100_000;
/** Times this close, relative to their size, differ by rounding alone. */
const ROUNDING = 1e-13;

function nextAfter(now: number, landmarks: Landmark[]): number {
  return landmarks.reduce((next, { time, period }) => {
    const after = now + 4 * ROUNDING * (Math.abs(now) + Math.abs(time));
    const due = period ? time + period * (Math.floor((after - time) / period) + 1) : time;
    return due > after ? Math.min(next, due) : next;
  }, Infinity);
}

/** The landmarks after one time and before another. */
export function stopsBetween(landmarks: Landmark[], from: number, to: number): number[] {
  const stops: number[] = [];
  for (let next = nextAfter(from, landmarks); next < to; next = nextAfter(next, landmarks))
    if (stops.push(next) > MOST_LANDMARKS) throw new SolverError('too-many-steps', next);
  return stops;
}

/**
 * Follows an ODE whose `velocity` takes the time after the state. It starts afresh at each landmark:
 * from rest, an adaptive step would stride over a pulse and never know. `times` count from `from`.
 */
export function forcedSolver(
  velocity: Velocity,
  landmarks: Landmark[],
  control: Control,
  stepperFor = (withClock: Velocity, scales: number[]): Stepper => new Switching(withClock, scales),
): ForcedSolve {
  const size = control.scales.length;
  const scales = [...control.scales, 1];
  const point = new Float64Array(size + 1);
  let [begin, end] = [0, 0];
  const withClock: Velocity = (state, slope) => {
    point.set(state);
    // Just inside the stretch, so that a jump at either end is not seen.
    const margin = ROUNDING * end;
    point[size] = Math.max(begin + margin, Math.min(end - margin, begin + state[size]));
    velocity(point, slope);
    slope[size] = 1;
  };
  const solve = adaptiveSolver(stepperFor(withClock, scales), { ...control, scales });

  return (start, times, from = 0) => {
    checkRequest(size, start, times);
    const states: Float64Array[] = [];
    let state = Array.from(start);
    end = from;
    for (let passed = 0; states.length < times.length; passed++) {
      begin = end;
      if (passed > MOST_LANDMARKS) throw new SolverError('too-many-steps', begin);
      end = Math.min(nextAfter(begin, landmarks), from + times[times.length - 1]);
      const within: number[] = [];
      for (let i = states.length; from + times[i] <= end; i++) within.push(from + times[i] - begin);
      try {
        const reached = solve([...state, 0], [...within, end - begin]).map((row) =>
          row.slice(0, size),
        );
        state = [...reached.pop()!];
        for (const row of reached) states.push(row);
      } catch (error) {
        throw error instanceof SolverError
          ? new SolverError(error.failure, begin + error.time)
          : error;
      }
    }
    return states;
  };
}
