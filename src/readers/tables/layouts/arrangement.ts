import type { Message } from '../../../numerics/message';
import type { ReadOptions } from '../../options';
import type { Table } from '../table';
import type { Warnings } from '../../warnings';

/** A way to lay a table out, other than one row for each time and one column for each state. */
export interface Arrangement {
  /** Its value of the `layout` option. */
  layout: string;
  /** What a table must have to be laid out so. */
  needs: string;
  /** Returns undefined where the table cannot be laid out so. It tries harder when the options ask for it. */
  propose(table: Table, options: ReadOptions): Rearrangement | undefined;
}

export interface Rearrangement {
  isLikely: boolean;
  /** What to say when a guess takes the proposal, and when it does not. */
  taken: Message;
  passed: Message;
  arrange(warnings: Warnings): Table;
}
