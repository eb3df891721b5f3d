import { quote } from '../../numerics/input-error';
import { message, setting } from '../../numerics/message';
import { indexOfName, listNames, OptionError, type ReadOptions, splitNames } from '../options';
import type { Column, Table } from './table';

/** The column that an option names. */
export function findColumn({ columns }: Table, option: keyof ReadOptions, wanted: string): Column {
  const names = columns.map(({ name }) => name);
  const column = columns[indexOfName(names, wanted)];
  if (column) return column;
  throw new OptionError(
    option,
    message`There is no column ${quote(wanted)}. Give ${setting(option)} a number from 1 to ${names.length} or one of ${listNames(names)}.`,
  );
}

export function findColumns(table: Table, option: keyof ReadOptions, list = ''): Column[] {
  const names = table.columns.map(({ name }) => name);
  return splitNames(list, names).map((wanted) => findColumn(table, option, wanted));
}

/** The same column in another file: by name, or by position where a file has no names. */
export function counterpart(column: Column, first: Table, other: Table): Column | undefined {
  const names = other.columns.map(({ name }) => name);
  if (column.named && other.columns.some(({ named }) => named)) {
    const lower = column.name.toLowerCase();
    const at = names.indexOf(column.name);
    return other.columns[at >= 0 ? at : names.findIndex((name) => name.toLowerCase() === lower)];
  }
  const sameWidth = names.length === first.columns.length;
  return sameWidth ? other.columns[first.columns.indexOf(column)] : undefined;
}
