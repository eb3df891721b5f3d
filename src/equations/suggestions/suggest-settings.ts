import { adaptiveSolver } from '../../numerics/ode/adaptive';
import { SolverError } from '../../numerics/ode/failure';
import { type ForcedSolve, forcedSolver } from '../../numerics/ode/forced';
import type { Velocity } from '../../numerics/ode/stepper';
import { Switching } from '../../numerics/ode/switching';
import { Random } from '../../numerics/random';
import { Recent } from '../../numerics/recent';
import { extent, type Range } from '../../numerics/statistics';
import type { Program } from '../compile/program';
import { type TimeDependence, timeDependence } from '../compile/time-dependence';
import { type Equations, parseEquations } from '../parse-equations';
import { suggestForMap } from './suggest-map';
import { suggestForPde } from './suggest-pde';
import { suggestTestStarts } from './suggest-test-starts';
import { type Suggestion, suggestLags } from './suggestion';
import { widen } from './tidy';

const SCOUTS = 6;
const DOUBLINGS = 30;
const POINTS_A_DOUBLING = 24;
/** The operations that each scout may spend. Counting work, not time, keeps the result repeatable. */
const ALLOWANCE = 1.5e6;
/** What the solver adds to each evaluation, in the same unit. */
const OVERHEAD = 150;
/** A scout that goes this many times further than the typical one is left out. */
const STRAY = 10;
const PROBES = 65;
/** The part of the domain's width that a typical state should cross in one lag. */
const STRIDE = 0.07;

type ForcedProgram = Program & { forcing?: TimeDependence };

/** A time that covers a force's longest period and its last landmark. */
function spanOf({ periods, landmarks }: TimeDependence): number {
  return Math.max(0, ...periods, ...landmarks.map(({ time }) => 1.5 * time)) || 1;
}

/** How many widths of a box a typical state in it crosses in unit time. */
function typicalRate(program: ForcedProgram, box: Range[], random: Random): number {
  const probed: Range[] = program.forcing ? [...box, [0, spanOf(program.forcing)]] : box;
  const slope = new Float64Array(box.length);
  const rates = Array.from({ length: PROBES }, () => {
    program.run(
      probed.map(([low, high]) => random.uniform(low, high)),
      slope,
    );
    return Math.max(...box.map(([low, high], i) => Math.abs(slope[i]) / (high - low)));
  })
    .filter((rate) => rate > 1e-100 && rate < 1e100)
    .sort((a, b) => a - b);
  return rates[rates.length >> 1] ?? STRIDE * 10;
}

function reach(points: ArrayLike<number>[], scales: number[]): number {
  return Math.max(
    ...points.map((point) => Math.max(...scales.map((scale, i) => Math.abs(point[i]) / scale))),
  );
}

/** The evaluations that a scout may spend. */
function budgetFor({ cost }: ForcedProgram, states: number): number {
  return ALLOWANCE / (cost + OVERHEAD + (states * states) / 8);
}

function roughSolver(
  { forcing }: ForcedProgram,
  velocity: Velocity,
  scales: number[],
  budget: number,
): ForcedSolve {
  const control = { scales, tolerance: 1e-5, budget };
  return forcing
    ? forcedSolver(velocity, forcing.landmarks, control)
    : adaptiveSolver(new Switching(velocity, scales), control);
}

/** The states met from a start over ever longer times; just the start, if they run away. */
function scout(
  program: ForcedProgram,
  start: number[],
  scales: number[],
  firstSpan: number,
): ArrayLike<number>[] {
  const budget = budgetFor(program, scales.length);
  let spent = 0;
  const velocity: Velocity = (state, slope) => {
    spent++;
    program.run(state, slope);
  };
  const solve = roughSolver(program, velocity, scales, budget);
  const points: ArrayLike<number>[] = [start];
  let isGrowing = false;
  try {
    for (let round = 0, span = firstSpan; round < DOUBLINGS && spent < budget; round++, span *= 2) {
      const times = Array.from(
        { length: POINTS_A_DOUBLING },
        (_, i) => (span * (i + 1)) / POINTS_A_DOUBLING,
      );
      const latest = solve(points[points.length - 1], times, span - firstSpan);
      isGrowing = reach(latest, scales) > 1.3 * reach(points, scales);
      points.push(...latest);
    }
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
    isGrowing ||= error.failure === 'blow-up';
  }
  return isGrowing ? [start] : points;
}

function suggestBounds(
  { domain, init }: Equations,
  program: ForcedProgram,
  random: Random,
): Range[] {
  const box = domain.map((range, i): Range => {
    const start = init[i];
    if (range || start === undefined) return range ?? [0.1, 2];
    const size = Math.abs(start || (init.find(Boolean) ?? 1) / 10);
    return start === 0 ? [0, size] : [start - size / 2, start + size / 2];
  });
  if (domain.every(Boolean)) return box;
  const scales = box.map(([low, high]) => high - low);
  const firstSpan = 1 / typicalRate(program, box, random);
  // Beside other values, a start at exactly 0 gives no hint of that state's size, so it is kept.
  const isKept = (i: number) => init[i] === 0 && !domain[i] && init.some(Boolean);
  const paths = Array.from({ length: SCOUTS }, (_, index) => {
    const start = box.map(
      (range, i) => (index === 0 || isKept(i) ? init[i] : undefined) ?? random.uniform(...range),
    );
    return scout(program, start, scales, firstSpan);
  });
  const reaches = paths.map((path) => reach(path, scales));
  const typical = [...reaches].sort((a, b) => a - b)[SCOUTS / 2];
  const points = paths.filter((_, index) => reaches[index] <= STRAY * typical).flat();
  return domain.map((range, i) => {
    const [low, high] = extent(points.map((point) => point[i]));
    return range ?? widen(low < high ? [low, high] : box[i]);
  });
}

function suggest(equations: Equations): Suggestion {
  const { states, domain, init, start, pde } = equations;
  if (pde) return suggestForPde(equations, pde);
  if (equations.isMap) return suggestForMap(equations);
  const program = { ...equations.program, forcing: timeDependence(equations) };
  const random = new Random(1, 'suggestion');
  // XPPAUT's 0 is often a state of rest, and no hint of where the flow goes.
  const hints = start.map((value, i) => init[i] ?? (value || undefined));
  const scouted = suggestBounds({ ...equations, init: hints }, program, random);
  const bounds = scouted.map(([low, high], i): Range =>
    start[i] === 0 && init[i] === undefined && !domain[i]
      ? [Math.min(low, 0), Math.max(high, 0)]
      : [low, high],
  );
  const lags = suggestLags(equations, STRIDE / typicalRate(program, bounds, random));
  if (domain.every(Boolean)) return { ...lags, bounds };
  const widths = bounds.map(([low, high]) => high - low);
  const testStarts = suggestTestStarts({
    solve: roughSolver(program, program.run, widths, budgetFor(program, states.length) / 2),
    bounds,
    lag: (lags.lagMin + lags.lagMax) / 2,
    feedsBack: states.map((name) => program.used.has(name)),
  });
  return { ...lags, bounds, testStarts };
}

const suggestions = new Recent<Suggestion>(16);

/**
 * The domain and lags of typed equations: those in the text, or else ones that fit their flow.
 * Links without `ranges` replay through this, so a better heuristic must stand beside it.
 */
export function suggestSettings(text: string, { ignoresImpliedStarts = false } = {}): Suggestion {
  const equations = parseEquations(text);
  const start = ignoresImpliedStarts ? equations.init : equations.start;
  return suggestions.get(`${ignoresImpliedStarts} ${text}`, () => suggest({ ...equations, start }));
}
