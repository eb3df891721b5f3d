import { extent, type Range } from '../../../numerics/statistics';
import type { ProblemSummary } from '../../../problems/summary';
import type { Routes } from '../../../analyses/routes';
import { padded } from '../../figures/common';
import { planePanel } from '../../figures/phase';
import type { Figure, Ink, Trace } from '../../plots/figure';
import { plain, ranking } from '../readings';
import { legendEntry, strokes, WAITING } from './common';

/** A flow map, true or learned, with its routes for every setting of the sliders. */
export interface Hopper {
  name: string;
  ink: Ink;
  table?: Routes[];
}

const IN_ORDER = { name: 'Δ₁ then Δ₂', kind: 'dots', weight: 1.5 } as const;
const SWAPPED = { name: 'Δ₂ then Δ₁', kind: 'rings', weight: 2.8 } as const;
const LONG = { name: 'One long hop', ink: 'data' } as const;

/** A box around every short hop, so that the axes hold still during a drag. A wild long hop may leave it. */
function boxAround(tables: Routes[][]): Range[] {
  const states = tables.flat().flatMap(({ inOrder }) => inOrder);
  return [0, 1].map((i) => padded(extent(states.map((state) => state[i])), 0.3));
}

function routeTraces({ long, inOrder, swapped }: Routes, ink: Ink): Trace[] {
  return [
    { name: 'Short hops', ink, solid: true, weight: 0.8, ...strokes([inOrder, swapped]) },
    { ...IN_ORDER, ink, ...strokes([inOrder.slice(1)]) },
    { ...SWAPPED, ink, ...strokes([swapped.slice(1)]) },
    { name: 'Start', ink: 'data', kind: 'dots', ...strokes([long.slice(0, 1)]) },
    { ...LONG, weight: 0.8, ...strokes([long]) },
    { ...LONG, kind: 'crosses', weight: 1.5, ...strokes([long.slice(1)]) },
  ];
}

export function hopsFigure(
  problem: ProblemSummary,
  hoppers: Hopper[],
  chosen: number,
  truth?: Routes[],
): Figure {
  const tables = hoppers.flatMap(({ table }) => (table ? [table] : []));
  const drawn = truth ? [truth, ...tables] : tables;
  const ranges = drawn.length ? boxAround(drawn) : problem.bounds;
  const traces = hoppers.flatMap(({ ink, table }, panel) =>
    table
      ? routeTraces(table[chosen], ink).map((trace) => ({ ...trace, panel, backdrop: true }))
      : [],
  );
  const gaps = hoppers.flatMap(({ name, table }): [string, number][] =>
    table ? [[name, table[chosen].gap]] : [],
  );
  return {
    title: 'Three routes',
    summary:
      gaps.length === hoppers.length
        ? `Gap between the long hop’s end (×) and the short hops’ ends: ${ranking(gaps, plain, 'keeps the law best')}`
        : WAITING,
    traces: [
      ...[LONG, IN_ORDER, SWAPPED].map((style) => legendEntry(style.name, style)),
      ...traces,
    ],
    layout: {
      panels: hoppers.map(({ name }) => ({
        ...planePanel(problem, [0, 1], ranges),
        title: name,
        square: false,
      })),
      shared: 'both',
    },
  };
}
