import type { ReactElement } from 'react';
import { SETTINGS } from '../../experiment/settings/table';
import type { Preview } from '../../readers/preview';
import { type Use, withUse } from './column-roles';
import { correctRoles } from './tables';
import { TickTable } from './TickTable';

const TITLES = [
  'Column',
  <span title="A state is forecast.">{SETTINGS.state.label}</span>,
  <span title="An input drives the system, and is not forecast.">{SETTINGS.input.label}</span>,
];

/** Marks each column as a state, an input or neither. */
export function ColumnUses({ columns }: Pick<Preview, 'columns'>): ReactElement {
  const isOnlyState = columns.filter(({ role }) => role === 'state').length === 1;
  const box = (index: number, use: Use, label: string): ReactElement => (
    <input
      type="checkbox"
      aria-label={label}
      checked={columns[index].role === use}
      disabled={columns[index].role === 'state' && isOnlyState}
      onChange={({ target }) =>
        correctRoles(withUse(columns, [index], target.checked ? use : 'ignored'))
      }
    />
  );
  const rows = columns.flatMap(({ name, role }, i) =>
    role === 'time' || role === 'trajectory'
      ? []
      : [[name, box(i, 'state', `${name} is a state`), box(i, 'input', `${name} is an input`)]],
  );
  return <TickTable titles={TITLES} rows={rows} />;
}
