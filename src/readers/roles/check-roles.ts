import { MAX_INPUTS, MAX_STATES } from '../../data/measurements';
import { quote } from '../../numerics/input-error';
import { changeOf, message, sentences, setting } from '../../numerics/message';
import { listNames, OptionError } from '../options';
import type { Column, Roles, Table } from '../tables/table';
import type { Warnings } from '../warnings';

/** Refuses a column of one file that cannot play its role. `first` are the first file's roles. */
export function checkColumns({ time, states, inputs }: Roles, first: Roles): void {
  if (time) {
    const isAlike = (time.kind === 'number') === (first.time?.kind === 'number');
    checkColumn(time, 'time', isAlike && time.kind !== 'text' && time.kind !== 'empty');
  }
  for (const column of states) checkColumn(column, 'state', column.kind === 'number');
  for (const column of inputs) checkColumn(column, 'input', column.kind === 'number');
}

function checkColumn(column: Column, option: 'time' | 'state' | 'input', isFit: boolean): void {
  if (column.doubt) throw column.doubt;
  if (isFit) return;
  const [text] = column.unreadable.values();
  const content = column.kind === 'empty' ? 'is empty' : `holds ${column.kind} values`;
  throw new OptionError(
    option,
    message`Column ${quote(column.name)} ${content}${text ? ` such as ${quote(text)}` : ''}, so it cannot be the ${option} here. Choose another with ${setting(option)}.`,
  );
}

/** Refuses roles that do not go together. */
export function checkRoles(table: Table, roles: Roles, warnings: Warnings): void {
  const { time, trajectory, states, inputs } = roles;
  if (states.length === 0) {
    const names = listNames(table.columns.map(({ name }) => name));
    throw new OptionError(
      'state',
      sentences(
        message`No column is left to be a state, among ${names}. Choose some with ${setting('state')}.`,
        ...warnings.list().slice(0, 2),
      ),
    );
  }
  checkCount('state', states.length, MAX_STATES, table);
  checkCount('input', inputs.length, MAX_INPUTS, table);
  const id = trajectory && !inputs.includes(trajectory) ? trajectory : undefined;
  const twice = [time, id, ...states, ...inputs].find((c, i, all) => c && all.indexOf(c) < i);
  if (!twice) return;
  throw new OptionError(
    inputs.includes(twice) ? 'input' : states.includes(twice) ? 'state' : 'trajectory',
    message`Column ${quote(twice.name)} is chosen twice. Name it once among ${setting('time')}, ${setting('state')}, ${setting('input')} and ${setting('trajectory')}.`,
  );
}

function checkCount(option: 'state' | 'input', count: number, limit: number, table: Table): void {
  if (count <= limit) return;
  const { axes } = table.taken;
  const doubt = axes
    ? message` The array’s axes are taken as ${axes}; if they are not, ${changeOf('axes')}.`
    : '';
  const runs =
    option === 'state' && !axes
      ? message` If each is a run of one state, ${changeOf('layout', 'side-by-side')}.`
      : '';
  const field =
    option === 'state'
      ? message` If they are the nodes of a field, ${changeOf('field', 'yes')}.`
      : '';
  throw new OptionError(
    option,
    message`The data has ${count} ${option}s, and the limit is ${limit}. Choose fewer with ${setting(option)}.${doubt}${runs}${field}`,
  );
}
