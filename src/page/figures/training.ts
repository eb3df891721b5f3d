import type { HistoryPoint } from '../../experiment/result';
import { METHOD_TITLES } from '../../methods';
import { formatFigure } from '../../numerics/format-figure';
import { extent, type Range } from '../../numerics/statistics';
import type { ErrorGrowth } from '../../scoring/scores';
import { formatShort } from '../kit/format';
import type { Axis, Figure, Line, Trace } from '../plots/figure';
import type { Ghost } from '../state/run-state';
import { BLOWN_UP, styleOf } from './common';

/** A run's curves. A ghost, which is a replaced run, keeps only these. */
type Curves = Ghost;

const GHOST = { name: 'Before the change', opacity: 0.25, solid: true, weight: 0.8 };
const FIT_BELOW_RESIDUAL = 1e6;
const MOST_POINTS = 400;
/** From here on, ticks would be written as powers of ten. */
const MANY_STEPS = 10_000;

function series(
  history: HistoryPoint[],
  key: 'fit' | 'residual' | 'validation',
  unit: number,
): Line {
  const points = history.filter((point) => point[key] !== undefined);
  return { x: points.map(({ step }) => step / unit), y: points.map((point) => point[key]!) };
}

/** A fit that plunges to 1e-24 would flatten every other curve, so it may leave the plot. */
function readableRange(runs: Curves[]): Range | undefined {
  const [fit, residual] = (['fit', 'residual'] as const).map((key) =>
    extent(
      runs
        .flatMap(({ history }) => history.map((point) => point[key]))
        .filter((loss) => loss > 0 && loss < Infinity),
    ),
  );
  const floor = residual[0] / FIT_BELOW_RESIDUAL;
  return fit[0] < floor && floor < Infinity
    ? [floor, 2 * Math.max(fit[1], residual[1])]
    : undefined;
}

export function lossFigure(runs: Curves[], ghosts: Curves[], steps: number): Figure {
  const unit = steps >= MANY_STEPS ? 1000 : 1;
  const begun = runs.filter(({ history }) => history.length > 0);
  const lines = ({ loss, history }: Curves): Trace[] =>
    (['fit', 'residual'] as const).map((key, panel) => ({
      ...styleOf(loss),
      ...series(history, key, unit),
      panel,
      weight: 0.8,
    }));
  const validation = begun
    .map(({ loss, history }): Trace => ({
      ...series(history, 'validation', unit),
      name: 'Validation',
      ink: loss,
      kind: 'dots',
      weight: 0.55,
      opacity: 0.6,
    }))
    .filter(({ x }) => x.length > 0);
  const isEmpty = begun.length + ghosts.length === 0;
  const x: Axis = {
    title: unit === 1 ? 'Training step' : 'Steps, in thousands',
    range: [0, steps / unit],
  };
  const range = isEmpty ? ([1e-4, 1] as const) : readableRange([...begun, ...ghosts]);
  const latest = begun.map(({ loss, history }) => {
    const { fit, residual } = history[history.length - 1];
    return `${METHOD_TITLES[loss]} has fit ${formatFigure(fit, 2)} and residual ${formatFigure(residual, 2)}`;
  });
  // Equations keep the law by themselves, and have no residual to draw.
  const hasResidual =
    isEmpty ||
    [...begun, ...ghosts].some(({ history }) => history.some(({ residual }) => residual > 0));
  const titles = hasResidual ? ['Data fit', 'Semigroup residual'] : ['Data fit'];
  const drawn = (run: Curves): Trace[] => lines(run).slice(0, titles.length);
  return {
    title: 'Loss',
    summary: `Data fit and semigroup residual against the training step; ${latest.join(', ') || 'nothing is trained yet'}.`,
    traces: [
      ...ghosts.flatMap(drawn).map((trace) => ({ ...trace, ...GHOST })),
      ...validation,
      ...begun.flatMap(drawn),
    ],
    layout: {
      panels: titles.map((title) => ({
        title,
        x,
        y: { title: 'Mean error', log: true, range },
      })),
      shared: 'both',
      columns: titles.length,
      hint: isEmpty ? 'Both fall as the networks learn.' : undefined,
    },
  };
}

function blowUpIndex({ errors }: ErrorGrowth): number {
  return errors.findIndex((error) => !(error < BLOWN_UP));
}

function growthLine(growth: ErrorGrowth): Line {
  const end = blowUpIndex(growth) < 0 ? growth.errors.length : blowUpIndex(growth);
  // Later points are thinned more, which suits a logarithmic axis too.
  const kept: number[] = [];
  for (let i = 0; i < end - 1; i += Math.ceil(Math.min((i + 1) / 40, end / MOST_POINTS)))
    kept.push(i);
  if (end > 0) kept.push(end - 1);
  return { x: kept.map((i) => growth.times[i]), y: kept.map((i) => growth.errors[i]) };
}

/** `time` has the range to show while there is nothing to draw. */
export function errorGrowthFigure(
  runs: Curves[],
  ghosts: Curves[],
  time: Axis,
  noChange?: ErrorGrowth,
): Figure {
  const scored = runs.flatMap(({ loss, growth }) => (growth ? { loss, growth } : []));
  const traces: Trace[] = [
    ...ghosts.flatMap(({ loss, growth }) =>
      growth ? { ink: loss, ...growthLine(growth), ...GHOST } : [],
    ),
    ...(noChange ? [{ name: 'No change', ...growthLine(noChange) }] : []),
    ...scored.map(({ loss, growth }) => ({ ...styleOf(loss), ...growthLine(growth) })),
  ];
  const isEmpty = traces.length === 0;
  const means = scored.map(
    ({ loss, growth }) => `${METHOD_TITLES[loss]} ${formatFigure(growth.meanError, 2)}`,
  );
  const range = isEmpty ? ([1e-4, 1] as const) : undefined;
  const y: Axis = { title: 'Relative error E(t)', log: true, range };
  return {
    title: 'Error growth',
    summary: `The relative error on unseen starts against time; ${isEmpty ? 'nothing is trained yet' : `its mean is ${means.join(', ')}`}.`,
    traces,
    layout: {
      panels: [{ x: isEmpty ? time : { ...time, range: undefined }, y }],
      hint: isEmpty ? 'How far predictions stray on unseen starts.' : undefined,
    },
    notes: scored.flatMap(({ loss, growth }) =>
      blowUpIndex(growth) < 0
        ? []
        : `${METHOD_TITLES[loss]} first blows up at t = ${formatShort(growth.times[blowUpIndex(growth)])}.`,
    ),
  };
}
