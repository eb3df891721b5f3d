import { Lines } from '../../numerics/pde/differences/lines';
import { reflected } from '../../numerics/pde/differences/reflection';
import { differenceSolver } from '../../numerics/pde/differences/solver';
import { Evolution } from '../../numerics/pde/spectral/evolution';
import { fastestRate, type Pde } from '../../numerics/pde/spectral/pde';
import {
  gapBetween,
  lastWave,
  sizeFrom,
  spectraOf,
  type Spectrum,
} from '../../numerics/pde/spectral/spectrum';
import { deviation, rootMeanSquare } from '../../numerics/statistics';

/* Rough runs of a PDE, which show what its data will be like. Counting work, not time, keeps them repeatable. */

export const SCOUT_NODES = 256;
const ROUGHLY = { tolerance: 1e-4, budget: 4e4, mostPoints: 512 };
const ROUGHLY_BETWEEN_ENDS = { tolerance: 1e-3, budget: 1e7 };
/** The part of a field that its grid may lose. */
const LOSS = 1e-3;
/** Between ends it may lose more: the solver has finer nodes of its own, and a kink would ask for many. */
const LOSS_BETWEEN_ENDS = 1e-2;

/** What is seen of one field at one moment. */
export interface Probe {
  /** The part of its size that it changes by in unit time. */
  rate: number;
  /** How far its waves travel in unit time, in lengths of the interval. */
  speed: number;
  waves: number;
  keepsMean: boolean;
}

export interface Scout {
  /** As `fastestRate`, at the start. */
  rate: number;
  /** Goes on to a time, takes one small step, and compares. */
  probe(time: number, step: number): Probe[];
}

/** The root mean square of the slope, in a period of length 1. */
function slopeOf(spectrum: Spectrum): number {
  const slope = spectrum.map((c, i) => 2 * Math.PI * (i >> 1) * c);
  return sizeFrom(slope, 1);
}

function probeRing(evolution: Evolution, time: number, step: number): Probe[] {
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

function onRing(pde: Pde, start: Float64Array): Scout {
  const evolution = new Evolution(pde, ROUGHLY);
  evolution.start(spectraOf(start, SCOUT_NODES), 0);
  return { rate: evolution.rate(), probe: (time, step) => probeRing(evolution, time, step) };
}

function betweenEnds(pde: Pde, start: Float64Array): Scout {
  const { fields, ends } = pde;
  const split = (state: Float64Array): Float64Array[] =>
    ends!.map((_, i) => state.subarray(i * SCOUT_NODES, (i + 1) * SCOUT_NODES));
  const solve = differenceSolver(pde, SCOUT_NODES, ROUGHLY_BETWEEN_ENDS);
  let [state, reached] = [solve(start, [0])[0], 0];
  const sizes = split(state).map((values) => deviation(values));

  const byNode = Float64Array.from(
    { length: state.length + 1 },
    (_, i) => state[(i % fields) * SCOUT_NODES + Math.floor(i / fields)],
  ).fill(0, -1);
  const slopes = new Float64Array(state.length);
  new Lines(pde, SCOUT_NODES).velocity(byNode, slopes);
  const changes = sizes.map((_, field) =>
    rootMeanSquare(Array.from(slopes).filter((_, i) => i % fields === field)),
  );

  function probe(time: number, step: number): Probe[] {
    const [now, later] = solve(state, [time - reached, time - reached + step], reached).map(split);
    [state, reached] = [Float64Array.from(later.flatMap((values) => [...values])), time + step];
    return later.map((values, i) => {
      const size = (sizes[i] = Math.max(sizes[i], deviation(values)));
      const change = rootMeanSquare(Array.from(values, (value, j) => value - now[i][j])) / step;
      const slope =
        SCOUT_NODES *
        rootMeanSquare(Array.from(values.subarray(1), (value, j) => value - values[j]));
      // Its mirror images make a period of four intervals.
      const waves = lastWave(reflected(values, ends![i]).spectrum, LOSS_BETWEEN_ENDS * size) / 4;
      return {
        rate: change / size,
        speed: change / Math.max(slope, size),
        waves: pde.isRate?.[i] ? 0 : waves,
        keepsMean: false,
      };
    });
  }
  return { rate: fastestRate(pde, changes, sizes), probe };
}

/** Throws a SolverError if the equation is ill-posed there. */
export function scoutFrom(pde: Pde, start: Float64Array): Scout {
  return (pde.ends ? betweenEnds : onRing)(pde, start);
}
