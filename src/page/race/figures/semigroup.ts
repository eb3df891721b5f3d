import type { DistanceMap, Plane } from '../../../analyses/maps';
import type { Fan } from '../../../analyses/partitions';
import type { Timeline } from '../../../data/calendar';
import type { Dataset } from '../../../data/dataset';
import { METHOD_TITLES, type MethodName } from '../../../methods';
import { formatFigure } from '../../../numerics/format-figure';
import { extent, median, quantile, type Range } from '../../../numerics/statistics';
import type { ProblemSummary } from '../../../problems/summary';
import { blowUpNotes, scaleOf, styleOf } from '../../figures/common';
import { burstTraces, planePanel } from '../../figures/phase';
import type { Axis, Figure, Trace } from '../../plots/figure';
import type { ByLoss } from '../../state/run-state';

/** Each loss's title, with its figure once it has one. */
function captions<T>(
  losses: MethodName[],
  outcomes: ByLoss<T>[],
  describe: (value: T) => string,
): string[] {
  return losses.map((loss) => {
    const outcome = outcomes.find((candidate) => candidate.loss === loss);
    return outcome ? `${METHOD_TITLES[loss]}: ${describe(outcome.value)}` : METHOD_TITLES[loss];
  });
}

interface FanLabels {
  time: Axis;
  timeline: Timeline;
  /** The component that the offsets lie along, if they are not distances. */
  name?: string;
  fromTruth: boolean;
  isTrained: boolean;
}

export function partitionsFigure(
  losses: MethodName[],
  fans: ByLoss<Fan>[],
  { time, timeline, name, fromTruth, isTrained }: FanLabels,
): Figure {
  const titles = captions(losses, fans, ({ offsets, blowUp }) => {
    const widest = extent(offsets.flat().map(Math.abs))[1];
    return blowUp === undefined ? `strays up to ${formatFigure(widest, 2)}` : 'blew up';
  });
  const centre = fromTruth ? 'truth' : 'mean';
  const traces = fans.map(({ loss, value: { times, offsets } }): Trace => ({
    ...styleOf(loss),
    panel: losses.indexOf(loss),
    x: offsets.flatMap(() => [...times, NaN]),
    y: offsets.flatMap((offset) => [...offset, NaN]),
    ...{ weight: 0.5, opacity: 0.75, solid: true },
  }));
  const y: Axis = {
    title: name ? `${name} − ${centre}` : `From the ${centre}`,
    range: fans.length ? undefined : [-1, 1],
  };
  const hint = isTrained ? 'Rolling out…' : 'The true flow gives one flat line. Press Train.';
  return {
    title: 'One start, many ways to cut the time',
    summary: `How far rollouts through random partitions of the same time drift apart; ${titles.join(', ')}.`,
    traces,
    layout: {
      panels: titles.map((title) => ({ title, x: time, y })),
      columns: 1,
      shared: 'both',
      hint: fans.length ? undefined : hint,
    },
    notes: blowUpNotes(fans, timeline),
  };
}

function decadesOf(powers: number[]): Range {
  const finite = powers.filter(Number.isFinite);
  if (finite.length === 0) return [-5, -1];
  const low = Math.floor(quantile(finite, 0.03));
  return [low, Math.max(low + 1, Math.ceil(quantile(finite, 0.97)))];
}

export function residualFigure(
  losses: MethodName[],
  maps: ByLoss<DistanceMap>[],
  fromTruth: boolean,
  problem: ProblemSummary,
  { pair, ranges }: Plane,
  dataset?: Dataset,
): Figure {
  const titles = captions(
    losses,
    maps,
    ({ distances }) => `median ${formatFigure(median(distances.flat()), 2)}`,
  );
  const heat = maps.map(({ loss, value: { x, y, distances } }): Trace => ({
    ...styleOf(loss),
    kind: 'heat',
    panel: losses.indexOf(loss),
    x: x.map((value) => value * scaleOf(problem, pair[0])),
    y: y.map((value) => value * scaleOf(problem, pair[1])),
    z: distances.map((row) => row.map((distance) => Math.log10(Math.max(distance, 1e-12)))),
  }));
  const bursts = losses.flatMap((_, panel) =>
    burstTraces(problem, pair, dataset, 0.55).map((trace) => ({ ...trace, panel })),
  );
  const plane = planePanel(problem, pair, ranges);
  const range = decadesOf(heat.flatMap(({ z }) => z!.flat()));
  return {
    title: fromTruth ? 'The error of one hop' : 'Where the semigroup law fails',
    summary: `How far one ${fromTruth ? 'hop ends from the true one' : 'long hop ends from two short ones'}, over the plane; ${titles.join(', ')}.`,
    traces: [...heat, ...bursts],
    layout: {
      panels: titles.map((title) => ({ ...plane, title, square: true })),
      shared: 'both',
      colours: { title: fromTruth ? 'Error' : 'Residual', range, log: true },
      hint: maps.length ? undefined : 'Press Train to colour the plane.',
    },
  };
}
