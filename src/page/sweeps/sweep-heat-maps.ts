import { METHOD_TITLES } from '../../methods';
import { formatFigure } from '../../numerics/format-figure';
import { extent } from '../../numerics/statistics';
import type { Point } from '../../sweeps/aggregate';
import type { Sweep } from '../../sweeps/sweep';
import { BLOWN_UP } from '../figures/common';
import type { Trace } from '../plots/figure';
import { CROSS, type Drawing, type Measure, MEASURES, medianMark, seedsOf } from './sweep-marks';
import { evenScale } from './sweep-scale';

/** A panel for each loss that either setting touches. */
export function heatMaps(sweep: Sweep, points: Point[], measure: Measure): Drawing {
  const [across, down] = sweep.axes.map(evenScale);
  const touched = points.filter(({ values }) => values.some((value) => value !== null));
  const losses = [...new Set(touched.map(({ loss }) => loss))];
  const byPlace = new Map(
    touched.map((point) => [JSON.stringify([point.loss, point.values]), point]),
  );
  const power = (point: Point): number =>
    point[measure].median < BLOWN_UP ? Math.log10(point[measure].median) : NaN;
  const label = (point: Point): string => {
    if (!Number.isFinite(power(point))) return '';
    const hasCross = seedsOf(sweep, point, measure).some(({ failed }) => failed);
    return `${hasCross ? '\n\n' : ''}${formatFigure(point[measure].median, 2)}`;
  };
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
      ...{ name: METHOD_TITLES[loss], kind: 'heat', tiled: true, panel },
      ...{ x: [...across.values.keys()], y: [...down.values.keys()] },
      z: grid.map((row) => row.map(power)),
      labels: grid.map((row) => row.map(label)),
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
      panels: losses.map((loss) => ({ title: METHOD_TITLES[loss], x: across.axis, y: down.axis })),
      ...{ shared: 'both', columns: losses.length },
      colours: { title: MEASURES[measure], range: [low - 0.1, high + 0.1], log: true },
    },
  };
}
