import { message, setting } from '../../numerics/message';
import type { Content } from '../content';
import { attempt, OptionError, type ReadOptions, splitNames } from '../options';
import { givenNames } from '../tables/columns';
import { runsByName } from '../tables/layouts/run-names';
import { wellRuns } from '../tables/layouts/wells';
import type { Table } from '../tables/table';
import { arrayField } from './arrays/array-field';
import { namesGrid } from './arrays/field-axes';
import type { FieldOptions, Proposal } from './proposal';
import { nodeColumns } from './tables/node-columns';
import { withHeader } from './tables/number-header';
import { tidyRows } from './tables/tidy-rows';
import { timeColumns } from './tables/time-columns';

const ODDS: Proposal['odds'][] = ['likely', 'possible', 'unlikely'];

export function asksForField({ field, axes, edges }: ReadOptions): boolean {
  return field === 'yes' || (!field && (namesGrid(axes) || Boolean(edges)));
}

function bestOf(content: Content, options: FieldOptions): Proposal | undefined {
  if ('arrays' in content) return arrayField(content.arrays, options);
  const { table, headerLine } = withHeader(content.table, options);
  const layouts = [tidyRows, timeColumns, nodeColumns];
  const proposals = layouts.flatMap((layout) => layout(table, options) ?? []);
  if (!options.axes) proposals.sort((a, b) => ODDS.indexOf(a.odds) - ODDS.indexOf(b.odds));
  const [best] = proposals;
  if (!best || !headerLine) return best;
  return {
    ...best,
    snapshots(warnings) {
      warnings.withdraw(headerLine);
      return best.snapshots(warnings);
    },
  };
}

/** The file as a field. Throws an InputError if it cannot be one. */
export function fieldIn(content: Content, options: ReadOptions, nodes?: number[]): Proposal {
  const proposal = bestOf(content, { ...options, isAsked: true, nodes });
  if (proposal) return proposal;
  const needs =
    'arrays' in content
      ? 'an array with an axis for time, and one or two of at least four nodes'
      : 'a column for each of at least four nodes, or columns called t and x with a row for each time and node';
  throw new OptionError('field', message`For ${setting('field')} yes, the file needs ${needs}.`);
}

function hasRunsSideBySide(table: Table, { layout }: ReadOptions): boolean {
  if (layout) return layout === 'side-by-side';
  const runs = wellRuns(table) ?? runsByName(givenNames(table));
  return runs !== undefined && !runs.isOpen;
}

/** How the file might be a field, unless the options speak of separate states. */
export function guessField(content: Content, options: ReadOptions): Proposal | undefined {
  const { field, axes, input, state, layout } = options;
  const isOfStates =
    field ||
    axes ||
    (input && input !== 'none') ||
    layout === 'long' ||
    ('table' in content && hasRunsSideBySide(content.table, options));
  if (isOfStates) return undefined;
  // Options that fit no field are for the reader of states to refuse.
  const proposal = attempt(() => bestOf(content, { ...options, isAsked: false }));
  if (!proposal || !state) return proposal;
  const { channels } = proposal;
  const isOfChannels = splitNames(state, channels).every((name) => channels.includes(name.trim()));
  return isOfChannels ? proposal : undefined;
}
