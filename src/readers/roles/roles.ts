import { InputError, quote } from '../../numerics/input-error';
import { changeOf, message } from '../../numerics/message';
import type { ReadOptions } from '../options';
import type { Source } from '../sources';
import { chooseColumn, counterpart, findColumns } from '../tables/columns';
import { isLabelName } from '../tables/names';
import type { Column, Roles, Table } from '../tables/table';
import type { Warnings } from '../warnings';
import { guessTime, guessTrajectory, isCalledTime } from './guess-axes';
import { guessStates, isConstant } from './guess-states';
import { blankSentinels } from './sentinels';

/** Takes the roles that the options give to the first file's columns, and guesses the rest. */
export function findRoles(sources: Source[], options: ReadOptions, warnings: Warnings): Roles {
  const tables = sources.map(({ table }) => table);
  const [table] = tables;
  const chosen = findColumns(table, 'state', options.state);
  const inputs = options.input === 'none' ? [] : findColumns(table, 'input', options.input);
  const { time, trajectory } = findAxes(tables, chosen, inputs, options, warnings);
  const free = options.state ? [] : unclaimed(table, time, [trajectory, ...inputs]);
  for (const source of sources) {
    const measured = [...chosen, ...inputs, ...free].filter((column) => column !== trajectory);
    const own = measured.flatMap((column) => counterpart(column, table, source.table) ?? []);
    blankSentinels(source, own, options);
  }
  if (options.state) return { time, trajectory, states: chosen, inputs };
  const states = guessStates(tables, free, time, options, warnings);
  warnOfExtraColumns(tables, warnings);
  return { time, trajectory, states, inputs };
}

/** The columns left to guess among. A joined date is never guessed, and as the time it claims its parts. */
function unclaimed({ columns }: Table, time: Column | undefined, others: unknown[]): Column[] {
  const taken = [time, ...(time?.parts ?? []), ...others];
  return columns.filter((column) => !taken.includes(column) && !column.parts);
}

function findAxes(
  tables: Table[],
  states: Column[],
  inputs: Column[],
  options: ReadOptions,
  warnings: Warnings,
): Pick<Roles, 'time' | 'trajectory'> {
  const [table] = tables;
  const { columns, declared } = table;
  const choose = (option: 'time' | 'trajectory') =>
    chooseColumn(table, options, option, () => columns[declared?.[option] ?? -1]);
  let [time, trajectory] = [choose('time'), choose('trajectory')];
  if (!time && !options.time) {
    time = guessTime(table, unclaimed(table, time, [...states, ...inputs]), trajectory);
    // The user says that there is no clock, so a column that merely rises is none.
    if (options.timeStep && time && !isCalledTime(time)) time = undefined;
    if (time?.named && !isCalledTime(time)) {
      warnings.add(
        message`${quote(time.name)} is taken as the time. If it is not, ${changeOf('time')}.`,
      );
    }
  }
  if (!trajectory && !options.trajectory) {
    trajectory = guessTrajectory(table, unclaimed(table, time, states), time);
    if (
      trajectory?.kind === 'number' &&
      !isLabelName(trajectory.name) &&
      !inputs.includes(trajectory) &&
      !isConstant(trajectory, tables)
    ) {
      warnings.add(
        message`${quote(trajectory.name)} is taken as the trajectory's id. If it is not, ${changeOf('trajectory')}. If it is a parameter of the system, ${changeOf('input', trajectory.name)}.`,
      );
    }
  }
  return { time, trajectory };
}

function warnOfExtraColumns([first, ...others]: Table[], warnings: Warnings): void {
  for (const other of others) {
    for (const column of other.columns) {
      if (column.kind === 'empty' || counterpart(column, other, first)) continue;
      warnings.add(`Column ${quote(column.name)} is not in the first file, so it is not a state.`);
    }
  }
}

/** The roles of the first file, in the columns of another. */
export function rolesIn(other: Table, first: Table, roles: Roles): Roles {
  const find = (column: Column) => {
    const found = counterpart(column, first, other);
    if (found) return found;
    throw new InputError(
      `This file has no column to match ${quote(column.name)}. Files that are read together need the same columns.`,
    );
  };
  const { time, trajectory, states, inputs } = roles;
  return {
    time: time && find(time),
    trajectory: trajectory && find(trajectory),
    states: states.map(find),
    inputs: inputs.map(find),
  };
}
