import type { ReadOptions } from '../../readers/options';
import type { Preview } from '../../readers/preview';

type Columns = Preview['columns'];
export type Use = 'state' | 'input' | 'ignored';

/** How an option names a column: by its name, which reads well in a link, unless that is unclear. */
function referenceTo(columns: Columns, index: number): string {
  const { name } = columns[index];
  const isFirst = columns.findIndex((column) => column.name === name) === index;
  return isFirst && name !== 'none' && !name.includes(',') ? name : String(index + 1);
}

/** The states and inputs, once some columns have become one of them or neither. */
export function withUse(columns: Columns, indices: number[], use: Use): ReadOptions {
  const listOf = (role: Use) =>
    [...columns.keys()]
      .filter((i) => (indices.includes(i) ? use : columns[i].role) === role)
      .map((i) => referenceTo(columns, i))
      .join();
  return { state: listOf('state'), input: listOf('input') };
}

/** Gives a column a role that only one can have, and takes its former role away. -1 is no column. */
export function withRole(
  columns: Columns,
  options: ReadOptions,
  role: 'time' | 'trajectory',
  index: number,
): ReadOptions {
  if (index < 0) return { [role]: 'none' };
  const former = columns[index].role;
  return {
    ...((former === 'state' || former === 'input') &&
      options[former] &&
      withUse(columns, [index], 'ignored')),
    ...(former === 'time' && { time: '' }),
    ...(former === 'trajectory' && { trajectory: 'none' }),
    [role]: referenceTo(columns, index),
  };
}
