import { type Dataset, rowOf, thinned } from '../../data/dataset';
import { significant } from '../../numerics/format-figure';
import { clamp, type Range, sum } from '../../numerics/statistics';
import { inPlane, type Strokes } from '../../problems/arrows';
import type { ProblemSummary } from '../../problems/summary';
import type { Forecast } from '../../scoring/forecast';
import type { Figure, Line, Panel, Trace } from '../plots/figure';
import type { ViewProps } from '../state/hooks';
import type { ByLoss } from '../state/run-state';
import {
  bridged,
  describeErrors,
  errorAxis,
  padded,
  predictionTraces,
  scaleOf,
  type Scene,
  stateAxis,
  truthOf,
  valuesOf,
} from './common';

type Pair = readonly [number, number];

const MOST_BURSTS = 200;

export function planePanel(problem: ProblemSummary, pair: Pair, ranges: Range[]): Panel {
  const [x, y] = pair.map((component, i) => stateAxis(problem, component, ranges[i]));
  const [width, height] = pair.map((i) => problem.bounds[i][1] - problem.bounds[i][0]);
  return { x, y, square: width === height };
}

function pathIn(problem: ProblemSummary, [across, up]: Pair, states: ArrayLike<number>[]): Line {
  return bridged({ x: valuesOf(problem, states, across), y: valuesOf(problem, states, up) });
}

/** Adjusts amounts to sum to `total` within their bounds: the widest ranges first, and `picked` last among equals. */
function balanced(amounts: number[], bounds: Range[], total: number, picked: Pair): number[] {
  const state = amounts.map((amount, i) => clamp(amount, bounds[i]));
  const widthOf = (i: number): number => bounds[i][1] - bounds[i][0];
  const order = [...state.keys()].sort(
    (a, b) => widthOf(b) - widthOf(a) || picked.indexOf(a) - picked.indexOf(b),
  );
  for (const i of order) state[i] = clamp(state[i] + total - sum(state), bounds[i]);
  return state.map((amount) => Number(amount.toFixed(12)));
}

/** The text of a start, with two of its components moved to a point of their plane. */
export function startThrough(
  { problem, scenario }: ViewProps,
  pair: Pair,
  point: number[],
): string {
  const { total, bounds } = problem;
  const moved = Array.from(scenario.start, (value, i) =>
    significant(point[pair.indexOf(i)] ?? value, 4),
  );
  return (total ? balanced(moved, bounds, total, pair) : moved).join();
}

/** The bursts that are drawn, each as three points and a gap. */
export function burstStrokes({ training: [set] }: Dataset, pair: Pair): Strokes {
  const gap = new Float64Array(set.dimension).fill(NaN);
  const rows = [...thinned(set.firstRows, MOST_BURSTS)];
  return inPlane(
    rows.flatMap((row) => [...[0, 1, 2].map((i) => rowOf(set, row + i)), gap]),
    pair,
  );
}

/** Each burst as three joined dots. */
export function burstTraces(
  problem: ProblemSummary,
  pair: Pair,
  dataset?: Dataset,
  weight = 0.75,
): Trace[] {
  if (!dataset) return [];
  const strokes = burstStrokes(dataset, pair);
  const [x, y] = [strokes.x, strokes.y].map((values, i) =>
    values.map((value) => value * scaleOf(problem, pair[i])),
  );
  const isThinned = dataset.training[0].firstRows.length > MOST_BURSTS;
  const name = isThinned ? `Bursts (${MOST_BURSTS} shown)` : 'Bursts';
  return [
    { x, y, name, ink: 'data', weight: 0.45, opacity: 0.4, backdrop: true },
    { x, y, name, ink: 'data', kind: 'dots', weight, opacity: 0.7 },
  ];
}

function domainTrace(problem: ProblemSummary, pair: Pair): Trace {
  const [[left, right], [bottom, top]] = pair.map(
    (i) => stateAxis(problem, i, problem.bounds[i]).range!,
  );
  const corners = problem.outline ?? [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  const [x, y] = [0, 1].map((i) => corners.map((corner) => corner[i]));
  const name = problem.measured ? 'Seen in training' : 'Domain';
  return { name, kind: 'region', x, y, ink: 'faint', weight: 0, opacity: 0.16 };
}

function curvesOf(problem: ProblemSummary, pair: Pair, forecasts: ByLoss<Forecast>[]): Trace[] {
  return forecasts.flatMap((forecast) =>
    predictionTraces(forecast, { kind: 'curve', ...pathIn(problem, pair, forecast.value.states) }),
  );
}

function phaseErrorFigure(scene: Scene, pair: Pair, errors: ByLoss<Forecast>[]): Figure {
  const { problem } = scene;
  const [x, y] = pair.map((component) => errorAxis(problem, component, errors));
  return {
    title: 'Errors in the plane',
    summary: `Each prediction minus the truth; ${describeErrors(scene)}.`,
    traces: [
      ...curvesOf(problem, pair, errors),
      { name: 'No error', kind: 'rings', ink: 'data', weight: 2, x: [0], y: [0] },
    ],
    layout: { panels: [{ x, y }] },
    notes: scene.notes,
  };
}

export function phaseFigure(scene: Scene, pair: Pair, dataset?: Dataset): Figure {
  if (scene.errors) return phaseErrorFigure(scene, pair, scene.errors);
  const { problem, scenario, forecasts } = scene;
  const { flow, orbit, names } = problem;
  const path = (states: ArrayLike<number>[]): Line => pathIn(problem, pair, states);
  const ranges = pair.map((i) => padded(scenario.box[i]));
  const traces: Trace[] = [domainTrace(problem, pair)];
  if (flow) traces.push({ ...flow, name: 'True flow', ink: 'faint', weight: 0.5, backdrop: true });
  // Bursts from all over a three-dimensional box would bury its attractor.
  if (orbit)
    traces.push({ name: 'A long true path', ink: 'faint', weight: 0.4, ...path(orbit.states) });
  else traces.push(...burstTraces(problem, pair, dataset));
  if (scenario.truth)
    traces.push({ ...truthOf(problem), kind: 'curve', ...path(scenario.truth.states) });
  traces.push(...curvesOf(problem, pair, forecasts));
  traces.push({ name: 'Start', kind: 'rings', ink: 'data', weight: 2, ...path([scenario.start]) });
  return {
    title: 'Phase portrait',
    summary: `The path of ${names[pair[1]]} against ${names[pair[0]]} from one start; ${describeErrors(scene)}.`,
    traces,
    layout: { panels: [planePanel(problem, pair, ranges)] },
    notes: scene.notes,
  };
}
