import { quote } from '../../numerics/input-error';
import { message, setting } from '../../numerics/message';
import { indexOfName, listNames, OptionError, type ReadOptions, splitNames } from '../options';
import type { Column, Table } from './table';

export function namesOf(named: { name: string }[]): string[] {
  return named.map(({ name }) => name);
}

/** The names as the file gives them: empty where one is made up. */
export function givenNames({ columns }: Table): string[] {
  return columns.map(({ name, named }) => (named ? name : ''));
}

/** By its name or its number, as an option gives it. */
export function columnNamed({ columns }: Table, name = ''): Column | undefined {
  return name ? columns[indexOfName(namesOf(columns), name)] : undefined;
}

function findColumn(table: Table, option: keyof ReadOptions, wanted: string): Column {
  const column = columnNamed(table, wanted);
  if (column) return column;
  const names = namesOf(table.columns);
  throw new OptionError(
    option,
    message`There is no column ${quote(wanted)}. Give ${setting(option)} a number from 1 to ${names.length} or one of ${listNames(names)}.`,
  );
}

/** The column that an option names, none if it says so, and else the guess. */
export function chooseColumn(
  table: Table,
  options: ReadOptions,
  option: 'time' | 'trajectory',
  guess: () => Column | undefined,
): Column | undefined {
  if (!options[option]) return guess();
  return options[option] === 'none' ? undefined : findColumn(table, option, options[option]);
}

export function findColumns(table: Table, option: keyof ReadOptions, list = ''): Column[] {
  return splitNames(list, namesOf(table.columns)).map((wanted) =>
    findColumn(table, option, wanted),
  );
}

/** The same column in another file: by name, or by position where a file has no names. */
export function counterpart(column: Column, first: Table, other: Table): Column | undefined {
  const names = namesOf(other.columns);
  if (column.named && other.columns.some(({ named }) => named)) {
    const lower = column.name.toLowerCase();
    const at = names.indexOf(column.name);
    return other.columns[at >= 0 ? at : names.findIndex((name) => name.toLowerCase() === lower)];
  }
  const sameWidth = names.length === first.columns.length;
  return sameWidth ? other.columns[first.columns.indexOf(column)] : undefined;
}
