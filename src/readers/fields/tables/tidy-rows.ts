import { MAX_STATES } from '../../../data/measurements';
import type { ReadOptions } from '../../options';
import { toPreview } from '../../preview';
import { isCounter } from '../../roles/guess-axes';
import { factorise } from '../../tables/cells';
import { chooseColumn, namesOf } from '../../tables/columns';
import { isTimeName, isTrajectoryName } from '../../tables/names';
import type { Column, Table } from '../../tables/table';
import { FEWEST_NODES, type Proposal } from '../proposal';
import { checkPlaces, clear, isRegular, placesBy, positionColumns } from './row-places';
import { snapshotsIn, warnOfOthers } from './table-parts';

/** A table with a row for each time and node: t, x, perhaps y, and a column for each channel. */
export function tidyRows(table: Table, options: ReadOptions): Proposal | undefined {
  const { columns } = table;
  const positions = positionColumns(table);
  if (positions.length === 0) return undefined;
  const time = chooseColumn(table, options, 'time', () => calledTime(columns));
  const trajectory = chooseColumn(table, options, 'trajectory', () =>
    columns.find(({ name }) => isTrajectoryName(name)),
  );
  if (!time || !recurs(time)) return undefined;

  const labels = trajectory && table.labels(trajectory);
  const { codes: snapshots, firsts } = factorise(time.values, (t, row) => `${labels?.[row]} ${t}`);
  const places = fewestPlaces(positions, snapshots, firsts.length);
  const taken = [time, trajectory, ...(places?.columns ?? [])];
  const values = columns.filter(
    (column) => column.kind === 'number' && !taken.includes(column) && !isCounter(table, column),
  );
  if (!places || values.length === 0) return undefined;
  return {
    odds: isRegular(places) || places.count > MAX_STATES ? 'likely' : 'unlikely',
    channels: namesOf(values),
    sides: places.sides,
    preview: () =>
      toPreview(table, { time, trajectory, states: values, inputs: [], positions: places.columns }),
    snapshots(warnings) {
      checkPlaces(places, table, warnings);
      warnOfOthers(table, [...taken, ...values], warnings);
      return snapshotsIn(table, { time, trajectory }, firsts);
    },
    copy(channel, into, width) {
      clear(into, width, places);
      values[channel].values.forEach(
        (value, row) => (into[snapshots[row] * width + places.nodes[row]] = value),
      );
    },
  };
}

/** A capital T is a temperature, unless nothing else is the time. */
function calledTime(columns: Column[]): Column | undefined {
  return (
    columns.find(({ name, kind }) => kind === 'date' || isTimeName(name)) ??
    columns.find(({ name }) => /^(?:t|step|frame|snapshot)$/i.test(name))
  );
}

/** Whether a time comes again and again, as it does with a row for each node. It gives up early. */
function recurs({ values }: Column): boolean {
  const seen = new Set<number>();
  return values.every((value) => seen.add(value).size <= values.length / FEWEST_NODES);
}

/** A column called y or z may hold the field itself, so the fewest that tell the rows apart are taken. */
function fewestPlaces(positions: Column[], snapshots: Float64Array, count: number) {
  for (let length = 1; length <= positions.length; length++) {
    const places = placesBy(positions.slice(0, length), snapshots.length);
    if (places.count * count > 2 * snapshots.length) return undefined;
    const cells = places.nodes
      .map((node, row) => node * count + snapshots[row])
      .filter(Number.isFinite);
    if (cells.sort().every((cell, i) => cell !== cells[i - 1])) return places;
  }
}
