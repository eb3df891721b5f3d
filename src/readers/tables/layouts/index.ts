import { message, setting } from '../../../numerics/message';
import { OptionError, type ReadOptions, splitNames } from '../../options';
import { Warnings } from '../../warnings';
import { columnNamed, namesOf } from '../columns';
import type { Table } from '../table';
import type { Arrangement, Rearrangement } from './arrangement';
import { long } from './long';
import { sideBySide } from './side-by-side';
import { withoutTotals } from './totals';

const ARRANGEMENTS: Arrangement[] = [sideBySide, long];

/** The table with one row for each time and one column for each state, however it was laid out. */
export function rearrange(given: Table, options: ReadOptions, warnings: Warnings): Table {
  const as = (layout: string, table: Table) => ({ ...table, taken: { ...table.taken, layout } });
  const table = options.totals === 'keep' ? given : withoutTotals(given, warnings);
  for (const { layout, needs, propose } of ARRANGEMENTS) {
    if (options.layout && options.layout !== layout) continue;
    const proposal = propose(table, options);
    if (options.layout && !proposal) {
      throw new OptionError(
        'layout',
        message`For ${setting('layout')} ${layout}, the table needs ${needs}.`,
      );
    }
    if (!proposal) continue;
    if (options.layout) return as(layout, proposal.arrange(warnings));
    if (proposal.isLikely && !namesColumnsAsTheyStand(options, table, proposal)) {
      warnings.add(proposal.taken);
      return as(layout, proposal.arrange(warnings));
    }
    warnings.add(proposal.passed);
  }
  return as('plain', table);
}

/** Options that choose among the file's own columns say that it is to be taken as it stands. */
function namesColumnsAsTheyStand(
  options: ReadOptions,
  table: Table,
  proposal: Rearrangement,
): boolean {
  const has = (own: Table, list = '') =>
    list !== '' && splitNames(list, namesOf(own.columns)).every((name) => columnNamed(own, name));
  if (has(table, options.state)) return true;
  const lists = [options.time, options.trajectory, options.input].filter((list) =>
    has(table, list),
  );
  const arranged = lists.length > 0 && proposal.arrange(new Warnings());
  return arranged && lists.some((list) => !has(arranged, list));
}
