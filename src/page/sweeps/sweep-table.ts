import { METHOD_TITLES } from '../../methods';
import type { Point } from '../../sweeps/aggregate';
import type { Sweep } from '../../sweeps/sweep';
import { describeValue, labelOf } from '../../sweeps/variables';
import type { Table } from '../kit/tables';

/** "any" where the setting does not touch the loss. */
export function valuesOf({ axes }: Sweep, { values }: Point): (string | number)[] {
  return values.map((value, i) => {
    if (value === null) return 'any';
    return typeof value === 'number' ? value : describeValue(axes[i].name, value);
  });
}

/** A row for each loss and combination of values that has a finished run. */
export function sweepTable(sweep: Sweep, points: Point[]): Table {
  const spreads = ['Ē', 'σ'].flatMap((name) =>
    ['Median', 'Min', 'Max'].map((of) => `${of} ${name}`),
  );
  const varied = sweep.axes.map(({ name }) => labelOf(name));
  return {
    header: ['Loss', ...varied, ...spreads, 'Runs', 'Diverged', 'Wins'],
    rows: points
      .filter(({ finished }) => finished.length > 0)
      .map((point) => [
        ...[METHOD_TITLES[point.loss], ...valuesOf(sweep, point)],
        ...[point.meanError, point.sigma]
          .flatMap(({ median, min, max }) => [median, min, max])
          .map((figure) => ({ figure })),
        ...[point.finished.length, point.diverged, point.wins ?? ''],
      ]),
  };
}
