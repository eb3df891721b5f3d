import { METHOD_TITLES } from '../../methods';
import { formatFigure } from '../../numerics/format-figure';
import { describeRun, type Point } from '../../sweeps/aggregate';
import type { Sweep } from '../../sweeps/sweep';
import { BLOWN_UP } from '../figures/common';
import type { Figure, Trace } from '../plots/figure';

export const MEASURES = { meanError: 'Error Ē', sigma: 'Spread σ' };
export type Measure = keyof typeof MEASURES;

type Mark = NonNullable<Trace['marks']>[number];
export type Drawing = Pick<Figure, 'traces' | 'layout'>;

export const CROSS = { name: 'Diverged or blew up', kind: 'crosses', weight: 1.8 } as const;

/** Each finished run of a point. */
export function seedsOf(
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
export function medianMark(sweep: Sweep, point: Point, measure: Measure): Mark {
  const seeds = seedsOf(sweep, point, measure).sort((a, b) => Math.sign(a.y - b.y) || 0);
  if (seeds.length === 0) return { text: 'No run has finished.' };
  const median = formatFigure(point[measure].median);
  return {
    text: `${METHOD_TITLES[point.loss]}, median of ${seeds.length}: ${median}`,
    key: seeds[(seeds.length - 1) >> 1].key,
  };
}
