import { METHOD_TITLES } from '../../methods';
import { extent } from '../../numerics/statistics';
import type { Point } from '../../sweeps/aggregate';
import type { Sweep } from '../../sweeps/sweep';
import { BLOWN_UP } from '../figures/common';
import type { Trace } from '../plots/figure';
import { CROSS, type Drawing, type Measure, MEASURES, medianMark, seedsOf } from './sweep-marks';
import { naturalScale, type Scale } from './sweep-scale';

/** One loss's median, band and dots; if the setting does not touch it, a line across the plot. */
function lossTraces(
  sweep: Sweep,
  points: Point[],
  measure: Measure,
  scale: Scale,
  ceiling: number,
): Trace[] {
  const { loss: ink, values } = points[0];
  const isReference = (values[0] ?? null) === null;
  const stops = isReference
    ? scale.axis.range.map((x) => ({ x, point: points[0] }))
    : points
        .map((point) => ({ x: scale.place(point.values[0]!), point }))
        .sort((a, b) => a.x - b.x);
  const x = stops.map((stop) => stop.x);
  const edge = (key: 'min' | 'max'): number[] =>
    stops.map(({ point }) => Math.min(ceiling, point[measure][key]));
  const middle = (scale.place(scale.values[0]) + scale.place(scale.values.at(-1)!)) / 2;
  const seeds = (isReference ? [{ x: middle, point: points[0] }] : stops).flatMap((stop) =>
    seedsOf(sweep, stop.point, measure).map((seed) => ({ ...seed, x: stop.x })),
  );
  const scatter = (shown: typeof seeds): Pick<Trace, 'x' | 'y' | 'marks' | 'ink'> => ({
    ...{ ink, marks: shown },
    x: shown.map((seed) => seed.x),
    y: shown.map((seed) => (seed.y < BLOWN_UP ? seed.y : ceiling)),
  });
  const name = METHOD_TITLES[ink];
  const isLineOnly = isReference && sweep.axes.length > 0;
  const dotted = isLineOnly ? [] : seeds.filter(({ failed }) => !failed);
  const traces: Trace[] = [
    {
      ...{ name: `${name} range`, ink, kind: 'region', backdrop: true, weight: 0 },
      ...{ x: [...x, ...x.toReversed()], y: [...edge('min'), ...edge('max').reverse()] },
      opacity: 0.13,
    },
    {
      ...{ name, ink, x },
      y: stops.map(({ point }) => (point[measure].median < BLOWN_UP ? point[measure].median : NaN)),
      marks: stops.map(({ point }) => medianMark(sweep, point, measure)),
    },
    { name, kind: 'dots', weight: 1.3, opacity: 0.7, ...scatter(dotted) },
    { ...CROSS, ...scatter(seeds.filter(({ failed }) => failed)) },
  ];
  return traces.filter(({ x, kind }) => x.length > 0 && !(isLineOnly && kind === 'region'));
}

/** For measured data: the error to beat, at each value of the setting. */
function noChangeTraces(points: Point[], scale: Scale): Trace[] {
  const stops = scale.values.flatMap((value) => {
    const point = points.find(({ values, finished }) => values[0] === value && finished.length > 0);
    const y = point?.finished[0].summary.noChangeError;
    return y ? { x: scale.place(value), y } : [];
  });
  if (stops.length === 0) return [];
  return [{ name: 'No change', x: stops.map(({ x }) => x), y: stops.map(({ y }) => y) }];
}

export function curves(sweep: Sweep, points: Point[], measure: Measure): Drawing {
  const scale = naturalScale(sweep.axes[0] ?? { name: 'system', values: [sweep.base.system] });
  const figures = points.flatMap((point) => point[measure].values);
  const ceiling = 3 * (extent([0, ...figures.filter((y) => y < BLOWN_UP)])[1] || 1);
  const traces = sweep.base.loss.flatMap((loss) => {
    const ofLoss = points.filter((point) => point.loss === loss && point.finished.length > 0);
    return ofLoss.length > 0 ? lossTraces(sweep, ofLoss, measure, scale, ceiling) : [];
  });
  if (measure === 'meanError') traces.unshift(...noChangeTraces(points, scale));
  traces.sort((a, b) => Number(a.kind === 'crosses') - Number(b.kind === 'crosses'));
  const range = traces.length > 0 ? undefined : ([1e-4, 1] as const);
  return {
    traces,
    layout: { panels: [{ x: scale.axis, y: { title: MEASURES[measure], log: true, range } }] },
  };
}
