import type { Message } from '../../numerics/message';
import type { ReadOptions } from '../options';
import type { Roles, Table } from '../tables/table';
import { Warnings } from '../warnings';

/** One file's rows, once its columns have their roles. A field's snapshots stand as rows too. */
export interface Recording {
  table: Pick<Table, 'lines' | 'unit' | 'breaks' | 'isOrdered' | 'isLiteral' | 'taken' | 'labels'>;
  roles: Roles;
  /** The trajectory of each row, where the file tells them apart. */
  labels?: Float64Array;
  options: ReadOptions;
  warnings: Warnings;
  warnAt(row: number, warning: Message): void;
}

export function recordingOf(
  { table, options, warnings }: Pick<Recording, 'table' | 'options' | 'warnings'>,
  roles: Roles,
): Recording {
  const labels = roles.trajectory && table.labels(roles.trajectory);
  const warnAt = (row: number, warning: Message) =>
    warnings.add(warning, table.lines[row], table.unit);
  return { table, roles, labels, options, warnings, warnAt };
}
