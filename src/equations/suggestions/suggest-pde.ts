import { SolverError } from '../../numerics/ode/failure';
import { Evolution } from '../../numerics/pde/spectral/evolution';
import {
  gapBetween,
  lastWave,
  sizeFrom,
  spectraOf,
  type Spectrum,
} from '../../numerics/pde/spectral/spectrum';
import { Random } from '../../numerics/random';
import { clamp, extent, mean, type Range, rootMeanSquare } from '../../numerics/statistics';
import type { Equations } from '../parse-equations';
import { randomFields, tabulated, typedInitialConditions } from '../pde/random-fields';
import type { TypedPde } from '../pde/read-pde';
import { type Suggestion, suggestLags } from './suggestion';
import { widen } from './tidy';

const SCOUTS = 3;
const SCOUT_NODES = 256;
/** Counting work, not time, keeps the result repeatable. */
const ROUGHLY = { tolerance: 1e-4, budget: 4e4, mostPoints: 512 };
const PROBES = 12;
/** The part of its size that a field should change by in one lag. */
const STRIDE = 0.1;
/** A scout goes on for this many lags: the text's, or those that suit its start. */
const SPAN = 100;
/** The part of a field that its grid may lose. */
const LOSS = 1e-3;
const GRIDS = [32, 48, 64, 96, 128, 192, 256];
/** A node sees at least this many to each side. */
const LEAST_REACH = 4;

/** For a field with no range and no start: the first that keeps the solution in being. */
// prettier-ignore
const USUAL_RANGES: Range[] = [[-1, 1], [0, 1], [0.5, 1.5], [-0.1, 0.1]];

/** What is seen of one field at one moment. */
interface Probe {
  /** The part of its size that it changes by in unit time. */
  rate: number;
  /** In periods: how far its waves travel in unit time. */
  speed: number;
  waves: number;
  keepsMean: boolean;
}

interface Scouting {
  /** For each field. */
  probes: Probe[][];
  failure?: SolverError;
}

/** The root mean square of the slope, in a period of length 1. */
function slopeOf(spectrum: Spectrum): number {
  const slope = spectrum.map((c, i) => 2 * Math.PI * (i >> 1) * c);
  return sizeFrom(slope, 1);
}

/** Takes one small step, and compares. */
function probe(evolution: Evolution, time: number, step: number): Probe[] {
  const now = evolution.advanceTo(time);
  const later = evolution.advanceTo(time + step);
  return now.map((spectrum, i) => {
    const [size, change] = [evolution.sizes[i], gapBetween(spectrum, later[i])];
    return {
      rate: change / step / Math.max(size, sizeFrom(later[i], 1)),
      speed: change / step / Math.max(slopeOf(spectrum), size),
      waves: lastWave(later[i], LOSS * size),
      keepsMean: Math.abs(later[i][0] - spectrum[0]) <= 1e-6 * change,
    };
  });
}

function scout({ lags }: Equations, pde: TypedPde, start: Float64Array, into: Scouting): void {
  const evolution = new Evolution(pde, ROUGHLY);

  const keep = (probes: Probe[]): void => probes.forEach((seen, i) => into.probes[i].push(seen));
  try {
    evolution.start(spectraOf(start, SCOUT_NODES), 0);
    const lag = lags ? mean(lags) : STRIDE / (evolution.rate() || STRIDE);
    for (let k = 0; k < PROBES; k++)
      keep(probe(evolution, (SPAN * lag * (k + 0.1)) / PROBES, lag / 10));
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

/** With the first ranges that can be followed, or else the very first, whose fault the solver will name. */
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
  const fastest = (key: 'rate' | 'speed'): number =>
    Math.max(...probes.map((field) => rootMeanSquare(field.map((seen) => seen[key])) || 0));
  const lags = suggestLags(equations, clamp(STRIDE / (fastest('rate') || 1), [1e-8, 1e8]));
  const isTooSharp = failure?.failure === 'under-resolved';
  const waves = isTooSharp ? Infinity : Math.max(0, ...probes.flat().map((seen) => seen.waves));
  const grid = GRIDS.find((nodes) => nodes > 2 * waves) ?? GRIDS.at(-1)!;
  const conserved = probes.flatMap((field, i) =>
    field.length > 0 && field.every(({ keepsMean }) => keepsMean) ? i + 1 : [],
  );
  return {
    ...lags,
    bounds,
    network: {
      grid,
      // A CNN has the same rule at every node.
      backbone: pde.dependsOnPlace ? 'fno' : 'cnn',
      reach: Math.max((lags.lagMin + lags.lagMax) * fastest('speed'), LEAST_REACH / grid),
      conserved: conserved.join() || 'none',
    },
  };
}
