import { arePairs } from '../../data/measurements';
import { quote } from '../../numerics/input-error';
import { changeOf, message } from '../../numerics/message';
import type { ReadOptions } from '../options';
import { countValues, sparseAmong } from '../roles/coverage';
import type { Column, Roles } from '../tables/table';
import { cutAtGaps } from './gaps';
import type { Recording } from './recording';
import { settleRepeats } from './repeats';
import { type Order, orderRows, runsOf } from './row-order';
import { findStretches, type Stretch } from './stretches';
import { timesOf, type TimeUnit } from './times';

/** The rows of one file, put in order and cut into unbroken stretches. */
export interface Series {
  roles: Roles;
  times: Float64Array;
  stretches: Stretch[];
  taken: ReadOptions;
}

const GAP = message`there is a gap in time before this row, so the bursts break there. To keep the long lag, ${changeOf('gaps', 'bridge')}.`;
const RAGGED = message`a run ends with a row that lacks some values, and the others are used. To use whole rows only, ${changeOf('sparse', 'drop')}.`;

/** Puts the rows in order, and settles those with the same time. */
function inOrder(recording: Recording, unit: TimeUnit): Order {
  return settleRepeats(recording, orderRows(recording, timesOf(recording, unit)));
}

/** For a forecast: every row with a time is kept, whatever values it lacks. */
export function toSeriesWithHoles(recording: Recording, unit: TimeUnit): Omit<Series, 'taken'> {
  const order = inOrder(recording, unit);
  const stretches = findStretches(recording, order, () => []);
  return { roles: recording.roles, times: order.times, stretches };
}

export function toSeries(recording: Recording, unit: TimeUnit): Series {
  const { table, roles, options, warnings, warnAt } = recording;
  const measured = [...roles.states, ...roles.inputs];
  const sparse = options.sparse === 'drop' ? [] : sparseAmong(measured);
  for (const column of sparse) {
    const use = roles.inputs.includes(column)
      ? 'interpolated between them'
      : 'used where it has one';
    warnings.add(
      message`Column ${quote(column.name)} has a value in ${countValues(column.values)} of ${table.lines.length} rows, and is ${use}. To use whole rows only, ${changeOf('sparse', 'drop')}.`,
    );
  }
  const order = inOrder(recording, unit);
  const needed = measured.filter((column) => !sparse.includes(column));
  const isRagged = table.taken.layout === 'side-by-side' && options.sparse !== 'drop';
  const partial = new Set(isRagged ? raggedEnds(recording, order, needed) : []);
  for (const row of partial) warnAt(row, RAGGED);
  const neededIn = (row: number) => (partial.has(row) ? [] : needed);
  const unbroken = findStretches(recording, order, neededIn);
  const gaps = options.gaps || (table.isOrdered ? 'bridge' : 'break');
  const stretches =
    gaps === 'bridge' ? unbroken : cutAtGaps(unbroken, order.times, (row) => warnAt(row, GAP));
  if (!arePairs(stretches.map(({ rows }) => rows.length))) {
    for (const { rows } of stretches) {
      if (rows.length < 3) warnAt(rows[0], 'fewer than three rows in a row, which make no burst.');
    }
  }
  const { timeStep, rows } = options;
  const taken = {
    ...table.taken,
    ...order.taken,
    gaps,
    sparse: options.sparse || 'keep',
    timeStep,
    rows,
  };
  return { roles, times: order.times, stretches, taken };
}

/** A logger that saves runs side by side may stop a run's channels one sample apart. */
function raggedEnds({ labels }: Recording, { rows, times }: Order, needed: Column[]): number[] {
  const isMissing = (row: number) => (column: Column) => Number.isNaN(column.values[row]);
  return runsOf(rows, times, labels)
    .map((run) => run.slice(-2))
    .filter(([before, last]) => !needed.some(isMissing(before)) && needed.some(isMissing(last)))
    .map(([, last]) => last)
    .filter((last) => !needed.every(isMissing(last)));
}
