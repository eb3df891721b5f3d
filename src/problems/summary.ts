import { isInputError } from '../numerics/input-error';
import { deviation, mean, type Range } from '../numerics/statistics';
import { arrowsAt, gridOver, type Strokes } from './arrows';
import type { Problem } from './problem';
import { type Columns, dimensionOf, type State } from '../data/space';
import type { Field, System } from './system';

/** What is being learned, as a plain value for drawing: a system, or measurements alone. */
export interface ProblemSummary {
  dimension: number;
  /** Plain text, and possibly the user's. */
  names: string[];
  bounds: Range[];
  /** The labels of the starts worth showing. */
  starts: string[];
  /** What we chose of the first start. */
  startRemark?: string;
  tex?: string;
  outline?: [number, number][];
  displayScales?: number[];
  /** What a start should sum to. */
  total?: number;
  field?: Pick<Field, 'space' | 'axes' | 'ends'>;
  /** Arrows along the true flow, for two states. */
  flow?: Strokes;
  orbit?: Orbit;
  /** Only for measurements, which have no equation. */
  measured?: { timeName: string; inputs: Columns['inputs'] };
}

/** A trajectory of three states that is long enough to show their attractor. */
interface Orbit {
  states: State[];
  /** The two least correlated components, in whose plane it looks widest. */
  pair: readonly [number, number];
}

const ARROWS_PER_SIDE = 15;
const ORBIT_POINTS = 2000;

function flowArrows(velocity: NonNullable<System['velocity']>, bounds: Range[]): Strokes {
  const points = gridOver(bounds, ARROWS_PER_SIDE);
  return arrowsAt(
    points,
    points.map((point) => velocity(point)),
    bounds,
  );
}

function correlation(states: State[], pair: readonly number[]): number {
  const [a, b] = pair.map((i) => states.map((state) => state[i]));
  const covariance = mean(a.map((value, k) => value * b[k])) - mean(a) * mean(b);
  return Math.abs(covariance) / (deviation(a) * deviation(b)) || 1;
}

export function longOrbit({ truth, regimes: [regime], starts }: Problem): Orbit | undefined {
  if (truth?.dimension !== 3 || truth.field || regime.logarithmic) return undefined;
  const times = Array.from({ length: ORBIT_POINTS }, (_, i) => (i * regime.typicalLag) / 2);
  try {
    const states = truth.solve(starts[0].state, times);
    // A later pair must be clearly better.
    const pair = (
      [
        [0, 1],
        [0, 2],
        [1, 2],
      ] as Orbit['pair'][]
    ).reduce((best, next) =>
      correlation(states, next) < correlation(states, best) - 0.2 ? next : best,
    );
    return { states, pair };
  } catch (error) {
    // The orbit is only for display, and runs far longer than the experiment, so it may fail.
    if (isInputError(error)) return undefined;
    throw error;
  }
}

export function summariseProblem(problem: Problem): ProblemSummary {
  const { space, bounds, starts, truth, field } = problem;
  const dimension = dimensionOf(space);
  const shared = {
    dimension,
    names: space.names,
    bounds,
    starts: starts.map(({ label }) => label),
    startRemark: starts[0]?.remark,
    field: field && { space: field.space, axes: field.axes, ends: field.ends },
  };
  const { timeName = space.columns?.time ?? 't' } = problem;
  if (!truth) return { ...shared, measured: { timeName, inputs: space.columns?.inputs ?? [] } };
  const { tex, outline, displayScales, total, velocity } = truth;
  return {
    ...shared,
    tex,
    outline,
    displayScales,
    total,
    flow: velocity && dimension === 2 ? flowArrows(velocity, bounds) : undefined,
    orbit: longOrbit(problem),
  };
}
