import { SolverError } from '../../numerics/ode/failure';
import { Random } from '../../numerics/random';
import { clamp, extent, mean, type Range, rootMeanSquare } from '../../numerics/statistics';
import type { Equations } from '../parse-equations';
import { randomFields, tabulated, typedInitialConditions } from '../pde/random-fields';
import type { TypedPde } from '../pde/read-pde';
import { type Probe, SCOUT_NODES, scoutFrom } from './scouts';
import { type Suggestion, suggestLags } from './suggestion';
import { clean, widen } from './tidy';

const SCOUTS = 3;
const PROBES = 12;
/** The part of its size that a field should change by in one lag. */
const STRIDE = 0.1;
/** A scout goes on for this many lags: the text's, or those that suit its start. */
const SPAN = 100;
const GRIDS = [32, 48, 64, 96, 128, 192, 256];
/** The network sees at least this many nodes to each side. */
const LEAST_REACH = 4;

/** A field with no range and no start takes the first of these in which the PDE can be solved. */
// prettier-ignore
const USUAL_RANGES: Range[] = [[-1, 1], [0, 1], [0.5, 1.5], [-0.1, 0.1]];

interface Scouting {
  /** For each field. */
  probes: Probe[][];
  failure?: SolverError;
}

function scout({ lags }: Equations, pde: TypedPde, start: Float64Array, into: Scouting): void {
  const keep = (probes: Probe[]): void => probes.forEach((seen, i) => into.probes[i].push(seen));
  try {
    const { rate, probe } = scoutFrom(pde, start);
    const lag = lags ? mean(lags) : STRIDE / (rate > 0 && rate < Infinity ? rate : STRIDE);
    // Between cold ends a field soon dies away, and its first moments are what there is to learn.
    const span = pde.ends && !pde.isRate?.includes(true) ? SPAN / 10 : SPAN;
    for (let k = 0; k < PROBES; k++) keep(probe((span * lag * (k + 0.1)) / PROBES, lag / 10));
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
    if (error.failure !== 'too-many-steps') into.failure ??= error;
  }
}

function scoutIn(equations: Equations, pde: TypedPde, ranges: Range[]): Scouting {
  const random = new Random(1, 'suggestion');
  const typed = typedInitialConditions(pde, ranges);
  const starts = Array.from({ length: SCOUTS }, (_, i) =>
    i === 0 && typed
      ? tabulated(pde, typed, SCOUT_NODES)
      : randomFields(pde, ranges, SCOUT_NODES, random),
  );
  const scouting: Scouting = { probes: ranges.map(() => []) };
  for (const start of starts)
    if (!scouting.failure && start.every(Number.isFinite)) scout(equations, pde, start, scouting);
  return scouting;
}

function rangesToTry({ domain }: Equations, pde: TypedPde): Range[][] {
  const known = pde.initial.map((profile, i) => {
    if (domain[i] || !profile) return domain[i];
    const [low, high] = extent(tabulated(pde, [profile], SCOUT_NODES).filter(Number.isFinite));
    // A small ripple on a level is there to grow, so the range is at least a fifth of the level.
    const margin = Math.max(0, Math.abs(low + high) / 20 - (high - low) / 2);
    return high - low + margin > 0 ? widen([low - margin, high + margin]) : undefined;
  });
  const usual = known.every(Boolean) ? USUAL_RANGES.slice(0, 1) : USUAL_RANGES;
  return usual.map((range) => known.map((own) => own ?? range));
}

/** Scouts in the first ranges that can be solved in. If none can, it returns the first, whose fault the solver will name. */
function scoutAll(equations: Equations, pde: TypedPde): Scouting & { bounds: Range[] } {
  const tried = [];
  for (const bounds of rangesToTry(equations, pde)) {
    tried.push({ bounds, ...scoutIn(equations, pde, bounds) });
    const { failure } = tried.at(-1)!;
    if (!failure || failure.failure === 'under-resolved') return tried.at(-1)!;
  }
  return tried[0];
}

/** The ranges, the lags, the grid and the network that suit a few rough runs of a PDE. */
export function suggestForPde(equations: Equations, pde: TypedPde): Suggestion {
  const { bounds, probes, failure } = scoutAll(equations, pde);
  // The rate of a string with a kink jumps, which says nothing of how fast the string moves.
  const moving = probes.filter((_, i) => !pde.isRate?.[i]);
  const fastest = (key: 'rate' | 'speed'): number =>
    Math.max(...moving.map((field) => rootMeanSquare(field.map((seen) => seen[key])) || 0));
  const lags = suggestLags(equations, clamp(STRIDE / (fastest('rate') || 1), [1e-8, 1e8]));
  const isTooSharp = failure?.failure === 'under-resolved';
  const waves = isTooSharp ? Infinity : Math.max(0, ...probes.flat().map((seen) => seen.waves));
  const intervals = GRIDS.find((nodes) => nodes > 2 * waves) ?? GRIDS.at(-1)!;
  const grid = pde.ends ? intervals + 1 : intervals;
  const conserved = probes.flatMap((field, i) =>
    field.length > 0 && field.every(({ keepsMean }) => keepsMean) ? i + 1 : [],
  );
  return {
    ...lags,
    // A stencil's weights would have to be large, and to cancel, in a longer unit of time.
    ...(pde.ends && { tau: clean((lags.lagMin + lags.lagMax) / 2) }),
    bounds,
    network: {
      grid,
      // A CNN has the same rule at every node.
      backbone: pde.dependsOnPlace ? 'fno' : 'cnn',
      reach: Math.max(
        (lags.lagMin + lags.lagMax) * fastest('speed'),
        (pde.ends ? 1.5 : 1) * (LEAST_REACH / grid),
      ),
      conserved: conserved.join() || 'none',
    },
  };
}
