import { MAX_STATES } from '../../../data/measurements';
import { toPreview } from '../../preview';
import { isTimeName } from '../../tables/names';
import { type Column, numberColumn, type Table } from '../../tables/table';
import { isCounting, isEven } from '../positions';
import { FEWEST_GUESSED, type FieldOptions, type Proposal } from '../proposal';
import { linesApart } from '../smoothness';
import { counted, familiesAmong, type Family, likeFirst } from './column-labels';
import { checkPlaces, clear, isRegular, placesBy, positionColumns } from './row-places';
import { asMatrix, warnOfOthers } from './table-parts';

/** A table with a row for each node and a column for each time, as finite-element programs export. */
export function timeColumns(table: Table, { axes, nodes }: FieldOptions): Proposal | undefined {
  const { columns, lines } = table;
  const isTold = /^\s*x\s*,/i.test(axes ?? '');
  const called = positionColumns(table);
  if (columns.length < 2 || (!isTold && (axes || called.length === 0))) return undefined;
  const positions = called.length > 0 ? called : leadingPositions(columns);
  const rest = columns.filter((column) => !positions.includes(column));
  const channels = likeFirst(familiesIn(rest, table, isTold, nodes));
  const [first] = channels;
  if (first?.numbers.length !== 1) return undefined;

  const [{ values: times, tag = '' }] = first.numbers;
  const rows = Float64Array.from(lines, (_, row) => row);
  const places = placesBy(
    positions.length > 0 ? positions : [numberColumn('x', rows)],
    lines.length,
  );
  const repeats = places.count < places.nodes.filter(Number.isFinite).length;
  if (repeats || !(isTold || isTimeName(tag) || positions.includes(columns[0]))) return undefined;

  const values = channels.flatMap((family) => family.columns);
  const isTooWide = values.length > MAX_STATES;
  const isTimed = isTimeName(tag) || (times.length >= FEWEST_GUESSED && !isCounting(times));
  const order = places.sides.length > 1 ? 'x,y,time' : 'x,time';
  const roles = { states: values, inputs: [], positions };
  return {
    odds: isTooWide || (isTimed && isRegular(places)) ? 'likely' : 'unlikely',
    channels: channels.map(({ name }) => name),
    sides: places.sides,
    preview: () => ({
      ...toPreview(table, roles, { ...table.taken, axes: order }),
      orders: [order, 'time,x'],
    }),
    snapshots(warnings) {
      checkPlaces(places, table, warnings);
      warnOfOthers(table, [...positions, ...values], warnings);
      const numbers = first.columns.map((column) => columns.indexOf(column) + 1);
      const time = numberColumn(tag || 't', times);
      return { time, lines: numbers, unit: 'column', breaks: new Set() };
    },
    copy(channel, into, width) {
      clear(into, width, places);
      channels[channel].columns.forEach((column, snapshot) =>
        column.values.forEach((value, row) => (into[snapshot * width + places.nodes[row]] = value)),
      );
    },
  };
}

/** Without a name, the first column holds positions if it is even, or unlike its neighbours. */
function leadingPositions(columns: Column[]): Column[] {
  return isEven(columns[0].values) || linesApart(asMatrix(columns), 1) > 0 ? [columns[0]] : [];
}

/** For a model, columns with no numbers in their names are the channels of a lone snapshot. */
function familiesIn(columns: Column[], table: Table, isTold: boolean, nodes?: number[]): Family[] {
  const named = familiesAmong(columns, table);
  if (named.length > 0) return named;
  if (isTold) return [counted(columns)];
  return nodes ? columns.map((column) => counted([column], column.name)) : [];
}
