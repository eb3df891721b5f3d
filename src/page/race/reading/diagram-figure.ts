import type { Diagram } from '../../../analyses/qualitative/diagram';
import { BIFURCATION_TITLES, formatNumber } from '../../../analyses/qualitative/wording';
import type { Range } from '../../../numerics/statistics';
import type { ProblemSummary } from '../../../problems/summary';
import { padded, scaleOf, stateAxis } from '../../figures/common';
import type { Figure, Line, Trace } from '../../plots/figure';
import type { Report } from './use-reports';

/** The parameter of a diagram, with the value that it has now. */
export interface Dial {
  name: string;
  range: Range;
  value: number;
}

/** The stretches of one kind, each joined to its neighbour's first point so that no gap shows. */
function stretches(
  { branches }: Diagram,
  isStable: boolean,
  heightOf: (state: number[]) => number,
): Line {
  const points = branches.flatMap(({ values, states, stable }) => [
    ...values.map((value, i) =>
      stable[i] === isStable || stable[i - 1] === isStable
        ? [value, heightOf(states[i])]
        : [NaN, NaN],
    ),
    [NaN, NaN],
  ]);
  return { x: points.map(([x]) => x), y: points.map(([, y]) => y) };
}

function tracesOf(
  { values: { diagram, bifurcations = [] } }: Report,
  heightOf: (state: number[]) => number,
): Trace[] {
  if (!diagram) return [];
  const swings = diagram.swings.flatMap(({ value, states }) =>
    states.map((state) => [value, heightOf(state)]),
  );
  const traces: Trace[] = [
    { name: 'Stable', ink: 'data', ...stretches(diagram, true, heightOf) },
    {
      name: 'Unstable',
      ink: 'data',
      weight: 0.7,
      dashed: true,
      ...stretches(diagram, false, heightOf),
    },
    {
      name: 'Swing of a long run',
      kind: 'dots',
      ink: 'accent',
      weight: 0.8,
      x: swings.map(([x]) => x),
      y: swings.map(([, y]) => y),
    },
    ...Object.entries(BIFURCATION_TITLES).map(([kind, name], k): Trace => {
      const own = bifurcations.filter((each) => each.kind === kind);
      return {
        ...{
          name,
          kind: k % 2 ? 'dots' : 'rings',
          ink: k < 2 ? 'series-1' : 'series-2',
          weight: 2.4,
        },
        x: own.map(({ value }) => value),
        y: own.map(({ state }) => heightOf(state)),
        marks: own.map(({ parameter, value }) => ({
          text: `${name} at ${parameter} = ${formatNumber(value)}`,
        })),
      };
    }),
  ];
  return traces.filter(({ x }) => x.some(Number.isFinite));
}

/** One state of the equilibria against a parameter, in a panel for each subject. */
export function diagramFigure(
  reports: Report[],
  dial: Dial,
  component: number,
  problem: ProblemSummary,
): Figure {
  const panel = {
    x: { title: dial.name, range: padded(dial.range, 0.02) },
    y: stateAxis(problem, component, padded(problem.bounds[component])),
  };
  const now: Trace = {
    name: `${dial.name} now`,
    ink: 'faint',
    weight: 0.8,
    x: [dial.value, dial.value],
    y: [...panel.y.range!],
  };
  const heightOf = (state: number[]): number => state[component] * scaleOf(problem, component);
  return {
    title: 'Bifurcation diagram',
    summary: `The equilibria of ${problem.names[component]} as ${dial.name} goes from ${dial.range.map((end) => formatNumber(end)).join(' to ')}.`,
    traces: reports.flatMap((report, k) =>
      [now, ...tracesOf(report, heightOf)].map((trace) => ({ ...trace, panel: k })),
    ),
    layout: {
      panels: reports.length > 0 ? reports.map(({ title }) => ({ ...panel, title })) : [panel],
      shared: 'both',
    },
  };
}
