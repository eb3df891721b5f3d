import { MAX_STATES } from '../../../data/measurements';
import { sizeOf } from '../../formats/stored';
import { toPreview } from '../../preview';
import { directionNamed } from '../../tables/names';
import { type Column, hasValues, type Table } from '../../tables/table';
import { isCounting, isEven } from '../positions';
import {
  FEWEST_GUESSED,
  FEWEST_NODES,
  FEWEST_SMOOTH,
  type FieldOptions,
  type Proposal,
  type Side,
  SIDE_NAMES,
} from '../proposal';
import { linesApart, textureOf } from '../smoothness';
import { checkFilled, gridOf } from './column-grid';
import { counted, familiesAmong, type Family, likeFirst } from './column-labels';
import { asMatrix, snapshotsIn, timeAndTrajectory, warnOfOthers } from './table-parts';

/** A table with a row for each time, and a column for each node of each channel. */
export function nodeColumns(table: Table, options: FieldOptions): Proposal | undefined {
  const { columns } = table;
  if (columns.length < (options.isAsked ? FEWEST_NODES : FEWEST_GUESSED)) return undefined;
  const named = familiesAmong(columns, table);
  const inFamily = new Set(named.flatMap((family) => family.columns));
  const spare =
    named.length > 0 ? columns.filter((c) => !inFamily.has(c)) : leadingColumns(table, options);
  const roles = timeAndTrajectory(table, spare, options);
  // Columns before the time are no nodes either.
  const taken = [roles.time, roles.trajectory, ...spare.slice(0, spare.indexOf(roles.time!) + 1)];
  const free = columns.filter(
    (column) => !taken.includes(column) && (hasValues(column) || !column.named),
  );
  const channels = named.length > 0 ? likeFirst(named) : [counted(free)];
  const [first] = channels;
  if (first.columns.length < FEWEST_NODES) return undefined;

  const grid = gridOf(first, options);
  const nodes = channels.flatMap((family) => family.columns);
  const axes = ['time', ...SIDE_NAMES.slice(0, grid.sides.length)].join();
  return {
    odds: oddsOf(first, nodes.length, grid.sides),
    channels: channels.map(({ name }) => name),
    sides: grid.sides,
    preview: () => ({
      ...toPreview(table, { ...roles, states: nodes, inputs: [] }, { ...table.taken, axes }),
      orders: ['time,x', 'time,x,y', 'x,time'],
    }),
    snapshots(warnings) {
      checkFilled(grid, first.name);
      warnOfOthers(table, [roles.time, roles.trajectory, ...nodes], warnings);
      return snapshotsIn(table, roles);
    },
    copy(channel, into, width) {
      channels[channel].columns.forEach(({ values }, k) => {
        const node = grid.places[k];
        for (let row = 0; row < values.length; row++) into[row * width + node] = values[row];
      });
    },
  };
}

/** Where no names tell, a time or an id is known by coming first, and by being unlike its neighbours. */
function leadingColumns({ columns }: Table, { nodes }: FieldOptions): Column[] {
  const [first] = columns;
  const spare = nodes ? columns.length - sizeOf(nodes) : -1;
  if (spare >= 0 && spare <= 2) return columns.slice(0, spare);
  const isClock = first.named || first.kind !== 'number' || isEven(first.values);
  return columns.slice(0, Math.max(Number(isClock), linesApart(asMatrix(columns), 1)));
}

/** Up to the most states, columns are separate states unless their names give positions. */
function oddsOf({ columns, numbers }: Family, count: number, sides: Side[]): Proposal['odds'] {
  const isTagged = numbers.every(({ tag }) => tag && directionNamed(tag) !== undefined);
  const isScale = sides.every(({ positions }) => positions && !isCounting(positions));
  const isRegular = isScale && sides.every(({ positions }) => isEven(positions!));
  if (isTagged && (count > MAX_STATES || (isRegular && columns.length >= FEWEST_GUESSED)))
    return 'likely';
  if (columns.length < FEWEST_SMOOTH) return 'unlikely';
  const isSmooth = textureOf(asMatrix(columns), 1).isSmooth;
  if (count > MAX_STATES) return isSmooth || isRegular || sides.length > 1 ? 'likely' : 'unlikely';
  if (!isSmooth) return 'unlikely';
  return isRegular ? 'likely' : 'possible';
}
