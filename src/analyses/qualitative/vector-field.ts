import { byColumn, difference } from '../../data/angles';
import { stacked, unstacked } from '../../data/rows';
import type { Dynamics } from '../../dynamics/dynamics';
import { requestAfter } from '../../dynamics/forecast-request';
import { forecast } from '../../dynamics/rollout';
import { formatPercent } from '../../numerics/format-figure';
import { LuSolver } from '../../numerics/linalg/lu';
import { distance, dot, norm, type Range } from '../../numerics/statistics';
import type { Strokes } from '../../problems/arrows';
import type { Analysis, Scope } from '../analysis';
import type { Plane } from '../maps';
import { zeroContour } from './contours';
import { entries, linearise } from './newton';
import { isAutonomous, type PhaseSpace, phaseSpaceOf, type Point } from './phase-space';
import { beyond } from './region';

/** The rates of one state along its range, or of two over their plane. */
export interface VectorField {
  x: number[];
  /** Empty for one state. */
  y: number[];
  /** The rate of each of the two states at each node, row by row, with a row for each y. */
  rates: number[][];
  /** For a plane: where the first rate is zero, and where the second is. */
  nullclines?: Strokes[];
  /** The relative error over the region, if the true field is known. */
  error?: number;
}

const [NODES_A_SIDE, NODES_ON_A_LINE] = [45, 201];
/** The slope at 0 of the quartic through a state and four hops from it, by each hop's change. */
const HOP_WEIGHTS = [4, -3, 4 / 3, -1 / 4];

/** Two estimates of the vector field at a point, from one lag. */
interface Estimates {
  chord: number[];
  pulledBack: number[];
}

/**
 * A semigroup obeys ∂Φ/∂Δ = (∂Φ/∂u) f(u) at every lag. So its generator f, the slope at Δ = 0 where
 * no data is, can be read at a lag that training covered. `reach` is the scale of changes to that lag.
 */
async function estimatesAt(
  space: PhaseSpace,
  starts: Point[],
  lag: number,
  reach: number,
): Promise<Estimates[]> {
  const { size, precision } = space;
  // The lag is one more entry of each point.
  const at = (moved: Point[]): Promise<Point[]> =>
    space.hop(
      moved.map((point) => point.slice(0, -1)),
      moved.map((point) => lag + reach * point.at(-1)!),
    );
  const unknowns = [...entries(size), starts[0].length];
  const found = await linearise(
    { at, precision, unknowns },
    starts.map((start) => [...start, 0]),
  );
  const solver = new LuSolver(size);
  return found.map(({ point, value, slopes }) => {
    solver.matrix.set(slopes.slice(0, size).flatMap((row) => row.slice(0, size)));
    solver.factor();
    const rate = Float64Array.from(entries(size), (i) => slopes[i][size] / reach);
    solver.solve(rate);
    return {
      chord: entries(size).map((i) => (value[i] - point[i]) / lag),
      pulledBack: Array.from(rate),
    };
  });
}

/**
 * Pulling back is the more exact, except where a hop all but wipes a direction out. It then differs
 * from lag to lag, and gives way to the chords (Φ − u) / Δ, extrapolated to Δ = 0.
 */
async function fromTrainedLags(space: PhaseSpace, states: Float64Array[]): Promise<number[][]> {
  const [
    {
      lags: [low, high],
      logarithmic,
    },
  ] = space.scope.regimes;
  const span = logarithmic ? 4 * low : Math.min(high - low, 4 * low);
  const [short, long] = [low + 0.1 * span, low + 0.4 * span];
  const starts = space.pointsOf(stacked(states));
  const [first, second] = [
    await estimatesAt(space, starts, short, span),
    await estimatesAt(space, starts, long, span),
  ];
  return first.map(({ chord, pulledBack }, row) => {
    const other = second[row];
    const line = chord.map(
      (slope, i) => slope + ((slope - other.chord[i]) * short) / (long - short),
    );
    const doubt = distance(pulledBack, other.pulledBack) / distance(line, chord);
    const trust = 1 / (1 + doubt * doubt) || 0;
    return line.map(
      (rate, i) =>
        space.radii[i] *
        (rate + (trust && trust * ((pulledBack[i] + other.pulledBack[i]) / 2 - rate))),
    );
  });
}

/** Measurements may have only one lag, so the slope is extrapolated from four hops of it. */
async function extrapolated(
  dynamics: Dynamics,
  lag: number,
  states: Float64Array[],
  parameters?: number[],
): Promise<number[][]> {
  const { columns, names } = dynamics.space;
  const lags = HOP_WEIGHTS.map(() => lag);
  const visited = await forecast(
    dynamics,
    states.map((state) => requestAfter(state, lags, { parameters })),
  );
  const angles = byColumn(columns?.angles ?? [], names.length);
  return states.map((state, row) =>
    Array.from(state, (value, i) =>
      dot(
        HOP_WEIGHTS,
        unstacked(visited[row], state.length).map(
          (end) => difference(end[i], value, angles[i]) / lag,
        ),
      ),
    ),
  );
}

async function ratesAt(
  dynamics: Dynamics,
  scope: Scope,
  states: Float64Array[],
): Promise<number[][]> {
  const {
    controls,
    truth,
    regimes: [{ lags, typicalLag }],
  } = scope;
  const parameters = controls.length > 0 ? controls.map(({ value }) => value) : undefined;
  if (dynamics.rate && !dynamics.evolving)
    return states.map((state) => Array.from(dynamics.rate!(state, parameters)));
  if (truth && lags[1] > 1.2 * lags[0])
    return fromTrainedLags(await phaseSpaceOf(dynamics, scope), states);
  return extrapolated(dynamics, typicalLag, states, parameters);
}

function nodesAlong([low, high]: Range, count: number): number[] {
  return entries(count).map((i) => low + ((high - low) * i) / (count - 1));
}

export const vectorField: Analysis<VectorField, Plane> = {
  title: 'Vector field',
  suits: (dynamics, scope) =>
    isAutonomous(dynamics, scope) &&
    !dynamics.memory?.hiddenStates &&
    !(dynamics.mapStep ?? scope.truth?.mapStep),
  async run(dynamics, scope, { pair = [0, 1], ranges = pair.map((i) => scope.bounds[i]) }) {
    const { plan, truth, region, names } = scope;
    const isLine = names.length === 1;
    const x = nodesAlong(ranges[0], isLine ? NODES_ON_A_LINE : NODES_A_SIDE);
    const y = isLine ? [] : nodesAlong(ranges[1], NODES_A_SIDE);
    const states = isLine
      ? x.map((value) => Float64Array.of(value))
      : y.flatMap((up) => x.map((across) => plan.start.with(pair[0], across).with(pair[1], up)));
    const all = await ratesAt(dynamics, scope, states);
    const rates = (isLine ? [0] : pair).map((i) => all.map((rate) => rate[i]));

    const isInside = states.map((state) => beyond(Array.from(state), region) <= 1e-9);
    const within = (rows: number[][]): number[] => rows.filter((_, node) => isInside[node]).flat();
    const exact = truth?.rate && within(await ratesAt(truth, scope, states));
    const masked = (values: number[]): number[] =>
      region.outline ? values.map((value, node) => (isInside[node] ? value : NaN)) : values;
    return {
      ...{ x, y, rates },
      ...(!isLine && { nullclines: rates.map((values) => zeroContour(x, y, masked(values))) }),
      ...(exact?.length && { error: distance(within(all), exact) / norm(exact) }),
    };
  },
  describe({ error, rates }) {
    if (error) return `It is off the true one by ${formatPercent(error)}.`;
    return `It is given at ${rates[0].length.toLocaleString('en-GB')} points${rates.length > 1 ? ', with its nullclines' : ''}.`;
  },
};
