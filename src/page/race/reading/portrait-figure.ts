import type { Analyses } from '../../../analyses';
import type { Plane } from '../../../analyses/maps';
import type { VectorField } from '../../../analyses/qualitative/vector-field';
import { extent, quantile } from '../../../numerics/statistics';
import { arrowsAt, inPlane } from '../../../problems/arrows';
import type { ProblemSummary } from '../../../problems/summary';
import { padded, scaleOf, stateAxis, TRUTH } from '../../figures/common';
import { planePanel } from '../../figures/phase';
import type { Figure, Line, Panel, Trace } from '../../plots/figure';
import { offBy } from './comparison';
import { type Report, truthAmong } from './use-reports';

/** Every so many nodes of a vector field have an arrow. */
const ARROW_STRIDE = 4;

function arrowsOf({ x, y, rates }: VectorField, { ranges }: Plane): Line {
  const isDrawn = (index: number): boolean => index % ARROW_STRIDE === ARROW_STRIDE / 2;
  const nodes = [...rates[0].keys()].filter(
    (node) => isDrawn(node % x.length) && isDrawn(Math.floor(node / x.length)),
  );
  return arrowsAt(
    nodes.map((node) => [x[node % x.length], y[Math.floor(node / x.length)]]),
    nodes.map((node) => [rates[0][node], rates[1][node]]),
    ranges,
  );
}

/** Filled where they attract, and open where they do not. */
function equilibriumTraces(
  { equilibria = [] }: Analyses,
  place: (states: number[][]) => Line,
): Trace[] {
  return [true, false].flatMap((stable): Trace[] => {
    const states = equilibria.filter((each) => each.stable === stable).map(({ state }) => state);
    const name = stable ? 'Stable equilibrium' : 'Unstable or neutral';
    return states.length > 0
      ? [{ name, kind: stable ? 'dots' : 'rings', ink: 'data', weight: 2.4, ...place(states) }]
      : [];
  });
}

function planeTraces(
  { values, subject }: Report,
  truth: Report | undefined,
  plane: Plane,
  problem: ProblemSummary,
): Trace[] {
  const { pair } = plane;
  const place = (states: number[][]): Line => inPlane(states, pair);
  const field = values.vectorField;
  const behind = subject === 'truth' ? [] : (truth?.values.cycles ?? []);
  const traces: Trace[] = [
    ...(field
      ? [
          {
            ...arrowsOf(field, plane),
            name: 'Arrows',
            ink: 'data',
            weight: 0.5,
            opacity: 0.5,
            backdrop: true,
          } as const,
        ]
      : []),
    ...(field?.nullclines ?? []).map((strokes, k): Trace => ({
      ...strokes,
      ...{
        name: `${problem.names[pair[k]]} is steady`,
        ink: k === 0 ? 'accent' : 'series-1',
        weight: 0.7,
      },
    })),
    ...behind.map(({ path }): Trace => ({ ...TRUTH, name: 'True cycle', ...place(path) })),
    ...(values.cycles ?? []).map(({ path, stable }): Trace => ({
      ...{
        name: stable ? 'Stable cycle' : 'Unstable cycle',
        ink: 'data',
        dashed: !stable,
        ...place(path),
      },
      // A map visits only these points.
      ...(path.length < 100 && { kind: 'crosses', weight: 2 }),
    })),
    ...equilibriumTraces(values, place),
  ];
  const [across, up] = pair.map((i) => scaleOf(problem, i));
  return traces.map((trace) => ({
    ...trace,
    x: trace.x.map((x) => x * across),
    y: trace.y.map((y) => y * up),
  }));
}

function lineTraces({ values, subject }: Report, truth: Report | undefined): Trace[] {
  const curve = ({ x, rates }: VectorField): Line => ({ x, y: rates[0] });
  const [own, exact] = [
    values.vectorField,
    subject === 'truth' ? undefined : truth?.values.vectorField,
  ];
  const traces: (Trace | undefined)[] = [
    own && {
      name: 'Zero',
      x: [...extent(own.x)],
      y: [0, 0],
      ink: 'faint',
      weight: 0.6,
      backdrop: true,
    },
    exact && { ...TRUTH, ...curve(exact) },
    own && { name: 'Rate', ink: 'accent', ...curve(own) },
    ...equilibriumTraces(values, (states) => ({ x: states.flat(), y: states.map(() => 0) })),
  ];
  return traces.filter((trace) => trace !== undefined);
}

/** One panel for each subject: the phase plane, or for one state its rate along its range. */
export function portraitFigure(reports: Report[], plane: Plane, problem: ProblemSummary): Figure {
  const truth = truthAmong(reports);
  const isLine = problem.dimension === 1;
  const rates = reports
    .flatMap(({ values }) => values.vectorField?.rates[0] ?? [])
    .filter(Number.isFinite);
  const shared: Panel = isLine
    ? {
        x: stateAxis(problem, 0, padded(plane.ranges[0], 0.03)),
        y: {
          title: `Rate of ${problem.names[0]}`,
          range: padded(extent([0, quantile(rates, 0.02), quantile(rates, 0.98)]), 0.1),
        },
      }
    : {
        ...planePanel(
          problem,
          plane.pair,
          plane.ranges.map((range) => padded(range, 0.04)),
        ),
        square: true,
      };
  const titles = reports.map(({ title, values: { vectorField: field } }) =>
    field?.error ? `${title}: field ${offBy(field.error)}` : title,
  );
  const orbit: Trace[] = problem.orbit
    ? [
        {
          name: 'A long true path',
          ink: 'faint',
          weight: 0.4,
          ...inPlane(problem.orbit.states, plane.pair),
        },
      ]
    : [];
  return {
    title: isLine ? 'Phase line' : 'Phase plane',
    summary: `The flow, the equilibria and the cycles of each of these: ${titles.join('; ') || 'none yet'}.`,
    traces: reports.flatMap((report, panel) =>
      (isLine
        ? lineTraces(report, truth)
        : [...orbit, ...planeTraces(report, truth, plane, problem)]
      ).map((trace) => ({ ...trace, panel })),
    ),
    layout: {
      panels: titles.length > 0 ? titles.map((title) => ({ ...shared, title })) : [shared],
      shared: 'both',
    },
  };
}
