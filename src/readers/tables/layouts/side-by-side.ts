import { quote } from '../../../numerics/input-error';
import { changeOf, message } from '../../../numerics/message';
import { lastFilledRow } from '../../roles/coverage';
import { guessTime, isClocklike } from '../../roles/guess-axes';
import { givenNames } from '../columns';
import { isTimeName } from '../names';
import { hasValues, type Table } from '../table';
import type { Arrangement } from './arrangement';
import { deriveTable, type Plan } from './derive';
import { type Runs, runsByName } from './run-names';
import { firstReading, wellRuns } from './wells';

/** Each run has columns of its own. They are put one below the other, with the run's number. */
export const sideBySide: Arrangement = {
  layout: 'side-by-side',
  needs: 'the same columns for each run',
  propose(table, { layout }) {
    const wells = wellRuns(table);
    const named = wells ?? runsByName(givenNames(table));
    const isBare = table.columns.every(({ named }) => !named);
    const runs =
      named ??
      (layout || isBare ? timedBlocks(table) : undefined) ??
      (layout ? columnRuns(table) : undefined);
    if (!runs) return undefined;
    const { groups } = runs;
    const stems = [...groups[0].keys()].filter((stem) => groups.every((group) => group.has(stem)));
    const seen = `${groups.length} runs side by side`;
    return {
      isLikely: named !== undefined && !(runs.isOpen && shareOneClock(table, runs)),
      taken: message`The columns are taken as ${seen}. If they are all states of one system, ${changeOf('layout', 'plain')}.`,
      passed: message`The columns are taken as states of one system. If they are ${seen}, ${changeOf('layout', 'side-by-side')}.`,
      arrange(warnings) {
        for (const [stem, column] of groups.flatMap((group) => [...group])) {
          if (stems.includes(stem)) continue;
          const { name } = table.columns[column];
          warnings.add(`Column ${quote(name)} has no like in every run, so it is not a state.`);
        }
        if (!wells) return stacked(table, runs, stems);
        const plate = stacked(firstReading(table, wells, warnings), runs, stems);
        return { ...plate, declared: { ...plate.declared, state: plate.columns.length - 2 } };
      },
    };
  },
};

function shareOneClock({ columns }: Table, { groups }: Runs): boolean {
  const stem = [...groups[0].keys()].find(isTimeName);
  if (!stem) return true;
  const [first, ...others] = groups.map((group) => columns[group.get(stem)!].values);
  return others.every((values) => values.every((time, row) => Object.is(time, first[row])));
}

/** Where the names say nothing: blocks of one width that each begin with a time. */
function timedBlocks(table: Table): Runs | undefined {
  const columns = table.columns.filter(hasValues);
  const block = (from: number, width: number) =>
    new Map(
      columns
        .slice(from, from + width)
        .map((column, j) => [columns[j].name, table.columns.indexOf(column)]),
    );
  for (let width = 2; 2 * width <= columns.length; width++) {
    const starts = [...columns.keys()].filter((i) => i % width === 0);
    if (columns.length % width === 0 && starts.every((i) => isClocklike(columns[i]))) {
      return { groups: starts.map((i) => block(i, width)) };
    }
  }
}

/** One time, and one column for each run. */
function columnRuns(table: Table): Runs | undefined {
  const columns = table.columns.filter(hasValues);
  const time = guessTime(table, columns);
  const groups = columns
    .filter((column) => column !== time)
    .map((column) => new Map([['value', table.columns.indexOf(column)]]));
  return groups.length > 1 ? { groups } : undefined;
}

function stacked(table: Table, { groups }: Runs, stems: string[]): Table {
  const { columns } = table;
  const rowsOfRuns = groups.map((group) => {
    const ends = stems.map((stem) => lastFilledRow(columns[group.get(stem)!].values));
    return [...Array(Math.max(...ends) + 1).keys()];
  });
  const grouped = new Set(groups.flatMap((group) => [...group.values()]));
  const shared = columns.flatMap(({ name, named, kind }, column): Plan[] =>
    grouped.has(column) || kind === 'empty'
      ? []
      : [{ name, named, pieces: rowsOfRuns.map((rows) => ({ column, rows })) }],
  );
  const own = stems.map((name) => ({
    name,
    pieces: groups.map((group, k) => ({ column: group.get(name)!, rows: rowsOfRuns[k] })),
  }));
  const numbers = Float64Array.from(rowsOfRuns.flatMap((rows, k) => rows.map(() => k + 1)));
  const plans = [...shared, ...own, { name: 'run', values: numbers }];
  const declared = { trajectory: plans.length - 1 };
  return { ...deriveTable(table, plans, rowsOfRuns.flat()), declared };
}
