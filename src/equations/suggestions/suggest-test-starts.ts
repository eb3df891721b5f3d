import { SolverError } from '../../numerics/ode/failure';
import type { ForcedSolve } from '../../numerics/ode/forced';
import { Random } from '../../numerics/random';
import { overshoot, type Range } from '../../numerics/statistics';
import type { TestStarts } from './suggestion';

const CORNERS = 16;
const INNER_STARTS = 48;
/** The part of a range by which a corner is moved in, off any axis that the flow never leaves. */
const INSET = 0.02;
/** As long as a test trajectory of the presets. */
const LAGS = 100;
/** A trajectory has escaped if it spends its second half outside, and gets this many widths away. */
const FAR = 0.25;
/** With fewer of the inner starts, too little of the box would be left to test on. */
const LEAST_STAYING = INNER_STARTS / 8;

export interface Trial {
  solve: ForcedSolve;
  bounds: Range[];
  lag: number;
  /** For each state, whether any rate depends on it. One that none does may go where it likes. */
  feedsBack: boolean[];
}

function fateOf(
  { solve, bounds, lag, feedsBack }: Trial,
  start: number[],
): 'stays' | 'escapes' | undefined {
  const times = Array.from({ length: LAGS }, (_, i) => (i + 1) * lag);
  try {
    const states = solve(start, times, 0);
    if (states.every((state) => overshoot(state, bounds) === 0)) return 'stays';
    const limits = bounds.map((range, i) => (feedsBack[i] ? range : undefined));
    const late = states.slice(LAGS / 2).map((state) => overshoot(state, limits));
    return Math.min(...late) > 0 && Math.max(...late) > FAR ? 'escapes' : undefined;
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
    return error.failure === 'blow-up' ? 'escapes' : undefined;
  }
}

/**
 * No box holds a pendulum's flow: from its corners the pendulum goes over the top, and never comes
 * back. Where that happens, the region to test on is the part of the box that the flow stays in.
 */
export function suggestTestStarts(trial: Trial): TestStarts {
  const random = new Random(1, 'test starts');
  const fates = (count: number, part: () => number): ReturnType<typeof fateOf>[] =>
    Array.from({ length: count }, () =>
      fateOf(
        trial,
        trial.bounds.map(([low, high]) => low + (high - low) * part()),
      ),
    );
  const corners = fates(CORNERS, () => (random.index(2) ? INSET : 1 - INSET));
  const inner = fates(INNER_STARTS, () => random.uniform(0, 1));
  const isWorthwhile =
    [...corners, ...inner].includes('escapes') &&
    inner.filter((fate) => fate === 'stays').length >= LEAST_STAYING;
  return isWorthwhile ? 'staying' : 'anywhere';
}
