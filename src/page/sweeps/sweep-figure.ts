import { titleOf } from '../../kinds';
import { sum } from '../../numerics/statistics';
import type { Point } from '../../sweeps/aggregate';
import type { Sweep } from '../../sweeps/sweep';
import { labelOf } from '../../sweeps/variables';
import { formatAmount } from '../kit/format';
import type { Figure } from '../plots/figure';
import { curves } from './sweep-curves';
import { heatMaps } from './sweep-heat-maps';
import { type Measure, MEASURES, seedsOf } from './sweep-marks';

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
  const notes: string[] = [];
  if (diverged > 0)
    notes.push(`${formatAmount(diverged, 'run')} diverged; the medians include them.`);
  if (blown > 0)
    notes.push(`The predictions of ${formatAmount(blown, 'run')} blew up, off the scale.`);
  return {
    title,
    summary: `${title}, over ${formatAmount(seeds.length, 'finished run')}. The table below has the figures.`,
    traces,
    layout: { ...layout, hint: seeds.length > 0 ? undefined : 'Fills in as the runs end.' },
    notes,
  };
}
