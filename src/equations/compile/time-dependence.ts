import type { Landmark } from '../../numerics/ode/forced';
import type { Equations } from '../parse-equations';
import { clean } from '../suggestions/tidy';

/** How the time enters a system's equations. */
export interface TimeDependence {
  periods: number[];
  isAperiodic: boolean;
  landmarks: Landmark[];
}

/** What is known of a value as a function of the time. */
interface Course {
  /** It is slope · t, plus terms that repeat or have no t. NaN if it is not even that. */
  slope: number;
  periods: number[];
  /** Where it is a straight line in t alone, or a sawtooth of that `period`. */
  line?: { slope: number; offset: number; period?: number };
}

/** A network is given the phase of each period. With more periods than this, it is also given the time. */
const MOST_PERIODS = 8;
const MOST_LANDMARKS = 500;
const WAVE = /^(sin|cos|tan|cot|sec|csc)$/;
const COMPARISON = /^[<>=!]/;

/** Follows the time through a program's operations. Undefined if none reads it. */
export function timeDependence({
  program,
}: Pick<Equations, 'program'>): TimeDependence | undefined {
  if (!program.used.has('t')) return undefined;
  const { operations, results, values, time } = program.listing;
  const courses = values.map((value): Course => ({
    ...{ slope: 0, periods: [] },
    line: Number.isNaN(value) ? undefined : { slope: 0, offset: value },
  }));
  courses[time] = { slope: 1, periods: [], line: { slope: 1, offset: 0 } };
  const landmarks = new Map<string, Landmark>();
  function mark(line: Course['line'], every?: number): void {
    if (!line?.slope || landmarks.size >= MOST_LANDMARKS) return;
    const landmark = {
      time: -line.offset / line.slope,
      period: line.period ?? (every && Math.abs(every / line.slope)),
    };
    if (Number.isFinite(landmark.time)) landmarks.set(JSON.stringify(landmark), landmark);
  }

  for (const { name, to, a, b } of operations) {
    if (!Number.isNaN(values[to])) continue;
    const [u, v] = [courses[a], courses[b]];
    const periods = [...new Set([...u.periods, ...v.periods])].slice(0, MOST_PERIODS + 1);
    const course: Course = { slope: u.slope === 0 && v.slope === 0 ? 0 : NaN, periods };
    const weights = weightsOf(name, values[a], values[b]);
    if (weights) {
      const mix = (p: number, q: number): number => weights[0] * p + weights[1] * q;
      const [p, q] = [u.line, v.line];
      const line = p &&
        q && {
          slope: mix(p.slope, q.slope),
          offset: mix(p.offset, q.offset),
          period: p.period ?? q.period,
        };
      if (COMPARISON.test(name)) mark(line);
      else Object.assign(course, { line, slope: mix(u.slope, v.slope) });
    } else if (WAVE.test(name) || (name === 'mod' && !Number.isNaN(values[b]))) {
      const turn = name === 'mod' ? values[b] : 2 * Math.PI;
      const period = Math.abs(turn / u.slope);
      if (period > 0 && period < Infinity)
        Object.assign(course, { slope: 0, periods: [...periods, period] });
      if (name === 'mod' && course.slope === 0 && u.line?.slope)
        course.line = { ...u.line, period };
      mark(u.line, name === 'mod' ? turn : turn / 4);
    } else {
      for (const { line } of [u, v])
        mark(line, name === 'floor' || name === 'ceil' ? 1 : undefined);
    }
    courses[to] = course;
  }

  const ends = results.map((register) => courses[register]);
  const periods = [...new Set(ends.flatMap((course) => course.periods.map(clean)))];
  const isAperiodic = periods.length > MOST_PERIODS || ends.some(({ slope }) => slope !== 0);
  return {
    periods: periods.slice(0, MOST_PERIODS),
    isAperiodic,
    landmarks: [...landmarks.values()],
  };
}

/** What each operand is multiplied by, if the operation is linear. A comparison is of a difference. */
function weightsOf(name: string, a: number, b: number): [number, number] | undefined {
  if (name === '+') return [1, 1];
  if (name === '-' || COMPARISON.test(name)) return [1, -1];
  if (name === '*' && !Number.isNaN(a)) return [0, a];
  if (Number.isNaN(b)) return undefined;
  return name === '*' ? [b, 0] : name === '/' ? [1 / b, 0] : undefined;
}
