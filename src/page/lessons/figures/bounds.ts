import { METHOD_TITLES, type MethodName } from '../../../methods';
import { type Bounded, type ErrorBound, PARTITIONS, SAMPLES } from '../../../analyses/bounds';
import { formatCount, formatShort } from '../../kit/format';
import type { Figure, Trace } from '../../plots/figure';
import type { ByLoss } from '../../state/run-state';
import { plain } from '../readings';
import { WAITING } from './common';

/** Says so if a ceiling, which may rest on estimates, does not hold. */
export function readBound({ loss, value: { measured, bounds } }: ByLoss<Bounded>): string {
  const [last, ceiling] = [measured.at(-1)!, bounds.at(-1)!];
  if (!Number.isFinite(last)) return `${METHOD_TITLES[loss]} blew up.`;
  const holds = measured.every((value, i) => value <= bounds[i]);
  const top = Number.isFinite(ceiling) ? `of ${plain(ceiling)}` : 'too large to compute';
  return `${METHOD_TITLES[loss]} ends at ${plain(last)}, with a ceiling ${top}${holds ? '' : ', which it breaks on the way'}.`;
}

function boundedFigure(
  quantity: string,
  losses: MethodName[],
  outcomes: ByLoss<Bounded>[],
  constants: string,
): Omit<Figure, 'title'> {
  const traces = outcomes.flatMap(({ loss, value: { times, measured, bounds } }): Trace[] => {
    const shared = { x: times, panel: losses.indexOf(loss) };
    return [
      { ...shared, name: 'Ceiling', ink: 'data', weight: 0.8, y: bounds },
      { ...shared, name: METHOD_TITLES[loss], ink: loss, y: measured },
    ];
  });
  const axes = { x: { title: 'Time t' }, y: { title: quantity, log: true } };
  return {
    summary: outcomes.length
      ? `From this start, ${outcomes.map(readBound).join(' ')} ${constants}`
      : WAITING,
    traces,
    layout: {
      panels: losses.map((loss) => ({ ...axes, title: METHOD_TITLES[loss] })),
      columns: losses.length,
      shared: 'both',
    },
  };
}

function describeConstants(outcomes: ByLoss<ErrorBound>[]): string {
  if (outcomes.length === 0) return '';
  const { lipschitz, isLipschitzExact } = outcomes[0].value;
  const errors = outcomes.map(
    ({ loss, value }) => `${plain(value.slopeError)} (${METHOD_TITLES[loss]})`,
  );
  const sampled = `Estimated from ${formatCount(SAMPLES)} sampled states: ε ≈ ${errors.join(', ')}`;
  const size = formatShort(lipschitz);
  return isLipschitzExact ? `${sampled}. Exact: L = ${size}.` : `${sampled} and L ≈ ${size}.`;
}

export function errorBoundFigure(losses: MethodName[], outcomes: ByLoss<ErrorBound>[]): Figure {
  return {
    title: 'Theorem 1 over the measured error',
    ...boundedFigure('Distance from the truth', losses, outcomes, describeConstants(outcomes)),
  };
}

export function spreadBoundFigure(losses: MethodName[], outcomes: ByLoss<Bounded>[]): Figure {
  const constants = `Here d is measured on these K = ${PARTITIONS} random cuts; other cuts could end further apart.`;
  return {
    title: 'Theorem 2 over the measured spread',
    ...boundedFigure('Spread, from this one start', losses, outcomes, constants),
  };
}
