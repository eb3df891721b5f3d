import type { LearningPoint } from '../../../experiment/result';
import { METHOD_TITLES } from '../../../methods';
import { formatFigure } from '../../../numerics/format-figure';
import { BLOWN_UP, styleOf } from '../../figures/common';
import type { Figure, Line, Trace } from '../../plots/figure';
import type { RunState } from '../../state/run-state';

const AXES = { step: 'Training steps', seconds: 'Seconds of training' };
const KEYS = Object.keys(AXES) as (keyof typeof AXES)[];

function endOf({ result }: RunState): LearningPoint[] {
  return result ? [{ ...result, step: result.steps, meanError: result.figures.meanError }] : [];
}

function linesOf(points: LearningPoint[]): Line[] {
  const y = points.map(({ meanError }) => (meanError < BLOWN_UP ? meanError : NaN));
  return y.length === 0
    ? []
    : KEYS.map((key, panel) => ({ panel, y, x: points.map((point) => point[key]) }));
}

/** There are no `runs` where nothing is held out. */
export function learningFigure(runs?: RunState[]): Figure {
  const traces = (runs ?? []).flatMap((run): Trace[] => [
    ...linesOf([...(run.learning ?? []), ...endOf(run)]).map((line) => ({
      ...styleOf(run.loss),
      ...line,
    })),
    ...linesOf(endOf(run)).map((line): Trace => ({
      ...styleOf(run.loss),
      ...line,
      kind: 'dots',
      weight: 2,
    })),
  ]);
  const ends = (runs ?? []).flatMap((run) =>
    endOf(run).map(
      ({ meanError, seconds }) =>
        `${METHOD_TITLES[run.loss]} reaches ${formatFigure(meanError, 2)} in ${seconds.toFixed(1)} s`,
    ),
  );
  const isEmpty = traces.length === 0;
  const hasOnlyEnds = ends.length > 0 && runs!.every(({ learning }) => !learning);
  return {
    title: 'Test error during training',
    summary: `The test error against steps and against seconds; ${ends.join(', ') || 'no run has ended'}.`,
    traces,
    layout: {
      panels: KEYS.map((key) => ({
        x: { title: AXES[key], range: isEmpty ? [0, 1] : undefined },
        y: { title: 'Error Ē', log: true, range: isEmpty ? [1e-4, 1] : undefined },
      })),
      hint: isEmpty
        ? runs
          ? 'Press Train, and see which learns soonest.'
          : 'Nothing is held out to test on.'
        : undefined,
    },
    notes: hasOnlyEnds ? ['These runs were trained elsewhere, so only their ends are known.'] : [],
  };
}
