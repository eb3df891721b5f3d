import { LOSS_TITLES, titleOf } from '../../experiment/experiment';
import { extent, sum } from '../../numerics/statistics';
import { describeRun, type Point } from '../../sweeps/aggregate';
import type { Sweep } from '../../sweeps/sweep';
import { labelOf } from '../../sweeps/variables';
import { formatAmount, formatFigure } from '../format';
import type { Figure, Trace } from '../plots/figure';
import { evenScale, naturalScale, type Scale } from './sweep-scale';

export const MEASURES = { meanError: 'Error Ē', sigma: 'Spread σ' };
export type Measure = keyof typeof MEASURES;

type Mark = NonNullable<Trace['marks']>[number];
type Drawing = Pick<Figure, 'traces' | 'layout'>;

/** A figure beyond this says only that the prediction blew up. */
const BLOWN_UP = 1e3;
const CROSS = { name: 'Diverged or blew up', kind: 'crosses', weight: 1.8 } as const;

/** Each finished run of a point. */
function seedsOf(
  sweep: Sweep,
  point: Point,
  measure: Measure,
): (Mark & { y: number; failed: boolean })[] {
  return point.finished.map(({ run, summary: { status } }, i) => {
    const y = point[measure].values[i];
    const text = `${describeRun(sweep, run)}: ${formatFigure(y)}${status === 'done' ? '' : `, ${status}`}`;
    return { y, text, key: run.id, failed: status === 'diverged' || y >= BLOWN_UP };
  });
}

/** A click on a median opens the run in the middle. */
function medianMark(sweep: Sweep, point: Point, measure: Measure): Mark {
  const seeds = seedsOf(sweep, point, measure).sort((a, b) => Math.sign(a.y - b.y) || 0);
  if (seeds.length === 0) return { text: 'No run has finished.' };
  const median = formatFigure(point[measure].median);
  return {
    text: `${LOSS_TITLES[point.loss]}, median of ${seeds.length}: ${median}`,
    key: seeds[(seeds.length - 1) >> 1].key,
  };
}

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
  const name = LOSS_TITLES[ink];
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

function curves(sweep: Sweep, points: Point[], measure: Measure): Drawing {
  const scale = naturalScale(sweep.axes[0] ?? { name: 'system', values: [sweep.base.system] });
  const figures = points.flatMap((point) => point[measure].values);
  const ceiling = 3 * (extent([0, ...figures.filter((y) => y < BLOWN_UP)])[1] || 1);
  const traces = sweep.base.loss.flatMap((loss) => {
    const own = points.filter((point) => point.loss === loss && point.finished.length > 0);
    return own.length > 0 ? lossTraces(sweep, own, measure, scale, ceiling) : [];
  });
  traces.sort((a, b) => Number(a.kind === 'crosses') - Number(b.kind === 'crosses'));
  const range = traces.length > 0 ? undefined : ([1e-4, 1] as const);
  return {
    traces,
    layout: { panels: [{ x: scale.axis, y: { title: MEASURES[measure], log: true, range } }] },
  };
}

/** A panel for each loss that either setting touches. */
function heatMaps(sweep: Sweep, points: Point[], measure: Measure): Drawing {
  const [across, down] = sweep.axes.map(evenScale);
  const touched = points.filter(({ values }) => values.some((value) => value !== null));
  const losses = [...new Set(touched.map(({ loss }) => loss))];
  const byPlace = new Map(
    touched.map((point) => [JSON.stringify([point.loss, point.values]), point]),
  );
  const power = (point: Point): number =>
    point[measure].median < BLOWN_UP ? Math.log10(point[measure].median) : NaN;
  const traces = losses.flatMap((loss, panel): Trace[] => {
    const sample = touched.find((point) => point.loss === loss)!;
    const grid = down.values.map((y) =>
      across.values.map((x) => {
        const values = [x, y].map((value, i) => (sample.values[i] === null ? null : value));
        return byPlace.get(JSON.stringify([loss, values]))!;
      }),
    );
    const failures = grid.flatMap((row, y) =>
      row.flatMap((point, x) => {
        const failed = seedsOf(sweep, point, measure).filter((seed) => seed.failed);
        const text = `${failed.length} of ${point.finished.length} diverged or blew up`;
        return failed.length > 0 ? { x, y, text, key: failed[0].key } : [];
      }),
    );
    const map: Trace = {
      ...{ name: LOSS_TITLES[loss], kind: 'heat', tiled: true, panel },
      ...{ x: [...across.values.keys()], y: [...down.values.keys()] },
      z: grid.map((row) => row.map(power)),
      marks: grid.flat().map((point) => medianMark(sweep, point, measure)),
    };
    const [x, y] = [failures.map((cell) => cell.x), failures.map((cell) => cell.y)];
    return x.length > 0 ? [map, { ...CROSS, ink: 'data', x, y, panel, marks: failures }] : [map];
  });
  const powers = touched.map(power).filter(Number.isFinite);
  const [low, high] = powers.length > 0 ? extent(powers) : [-4, 0];
  return {
    traces,
    layout: {
      panels: losses.map((loss) => ({ title: LOSS_TITLES[loss], x: across.axis, y: down.axis })),
      ...{ shared: 'both', columns: losses.length },
      colours: { title: `${MEASURES[measure]}, median`, range: [low - 0.1, high + 0.1], log: true },
    },
  };
}

/** Drops a label's opening capital, but not that of a symbol. */
function inSentence(label: string): string {
  return label.replace(/^(?!Fourier)[A-Z](?=[a-z]{2})/, (capital) => capital.toLowerCase());
}

/** For a sweep of at most two settings. */
export function sweepFigure(sweep: Sweep, points: Point[], measure: Measure): Figure {
  const { traces, layout } = (sweep.axes.length === 2 ? heatMaps : curves)(sweep, points, measure);
  const seeds = points.flatMap((point) => seedsOf(sweep, point, measure));
  const diverged = sum(points.map((point) => point.diverged));
  const blown = seeds.filter(({ failed }) => failed).length - diverged;
  const varied =
    sweep.axes.map(({ name }) => inSentence(labelOf(name))).join(' and ') || 'the seed';
  const title = `${titleOf(sweep.base.system)}: ${inSentence(MEASURES[measure])} against ${varied}`;
  return {
    title,
    summary: `${title}, over ${formatAmount(seeds.length, 'finished run')}. The table below has the figures.`,
    traces,
    layout: { ...layout, hint: seeds.length > 0 ? undefined : 'Fills in as the runs end.' },
    notes: [
      ...(diverged > 0
        ? [`${formatAmount(diverged, 'run')} diverged; the medians include them.`]
        : []),
      ...(blown > 0
        ? [`The predictions of ${formatAmount(blown, 'run')} blew up, off the scale.`]
        : []),
    ],
  };
}
