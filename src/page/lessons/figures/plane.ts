import type { MoveField } from '../../../analyses/moves';
import type { Routes } from '../../../analyses/routes';
import type { Dataset } from '../../../data/dataset';
import { METHOD_TITLES, type MethodName, METHODS } from '../../../methods';
import type { ProblemSummary } from '../../../problems/summary';
import { padded, styleOf, TRUTH } from '../../figures/common';
import { burstTraces, planePanel } from '../../figures/phase';
import type { Figure, FigureLayout, Trace } from '../../plots/figure';
import type { ByLoss } from '../../state/run-state';
import { readReach } from '../readings';
import { strokes, WAITING } from './common';

function planeForEach(problem: ProblemSummary, losses: MethodName[]): FigureLayout {
  const ranges = problem.bounds.map((range) => padded(range));
  const plane = planePanel(problem, [0, 1], ranges);
  return {
    panels: losses.map((loss) => ({ ...plane, title: METHOD_TITLES[loss] })),
    shared: 'both',
  };
}

export function evidenceFigure(
  problem: ProblemSummary,
  losses: MethodName[],
  checked: ByLoss<Routes[]>[],
  dataset?: Dataset,
): Figure {
  const routes = checked.flatMap(({ loss, value }): Trace[] => {
    if (value.length === 0) return [];
    const style = {
      name: `${METHOD_TITLES[loss]}’s checks`,
      ink: loss,
      panel: losses.indexOf(loss),
    };
    const paths = value.flatMap(({ long, inOrder, swapped }) => [long, inOrder, swapped]);
    return [
      { ...style, solid: true, weight: 0.6, ...strokes(paths) },
      { ...style, kind: 'rings', weight: 1.2, ...strokes(value.map(({ long }) => [long[0]])) },
    ];
  });
  const bursts = losses.flatMap((_, panel) =>
    burstTraces(problem, [0, 1], dataset, 1).map((trace) => ({ ...trace, panel })),
  );
  return {
    title: 'Where each loss looks',
    summary:
      checked
        .flatMap(({ loss, value }) => METHODS[loss].describeChecks?.(value.length) ?? [])
        .join(' ') || WAITING,
    traces: [...routes, ...bursts],
    layout: planeForEach(problem, losses),
  };
}

export function movesFigure(
  problem: ProblemSummary,
  losses: MethodName[],
  fields: ByLoss<MoveField>[],
): Figure {
  const traces = fields.flatMap(({ loss, value: { starts, learned, truth } }): Trace[] => {
    const panel = losses.indexOf(loss);
    const hopsTo = (ends: Float64Array[]): Pick<Trace, 'x' | 'y'> =>
      strokes(starts.map((start, i) => [start, ends[i]]));
    return [
      { ...TRUTH, panel, ...hopsTo(truth) },
      { ...styleOf(loss), panel, solid: true, ...hopsTo(learned) },
      { name: 'Starts', ink: loss, kind: 'dots', backdrop: true, panel, ...strokes([starts]) },
    ];
  });
  return {
    title: 'One hop from each dot',
    summary: fields.map(({ loss, value }) => readReach(loss, value.reach)).join(' ') || WAITING,
    traces,
    layout: planeForEach(problem, losses),
  };
}
