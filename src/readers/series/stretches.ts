import { quote } from '../../numerics/input-error';
import { changeOf, message } from '../../numerics/message';
import { namesWells } from '../tables/names';
import type { Column } from '../tables/table';
import type { Recording } from './recording';
import type { Order } from './row-order';

/** Rows of one trajectory whose times ascend and which lack no needed value. */
export interface Stretch {
  /** Counted from 0 within the file. */
  trajectory: number;
  rows: number[];
}

/** How far one trajectory has got. */
interface Progress {
  trajectory: number;
  startTime: number;
  lastRow: number;
  open?: Stretch;
}

const LEFT_OUT = 'so the row is left out and the bursts break there.';
const STEPS_BACK = message`time steps back, so the bursts break there. To sort the rows, ${changeOf('rowOrder', 'time')}.`;
const STANDS_STILL = message`time does not advance, so the bursts break there. To use such rows, ${changeOf('repeats')}.`;

/** Sorts the rows into trajectories, and cuts these where a needed value is missing or time steps back. */
export function findStretches(
  { table, roles, labels, warnAt }: Recording,
  { rows, times, breaks }: Order,
  neededIn: (row: number) => Column[],
): Stretch[] {
  const stretches: Stretch[] = [];
  const progress = new Map<number, Progress>();
  let trajectories = 0;
  // A row with no id could belong to any trajectory, so it breaks them all. A plate's is a reference, of no well.
  const isPlate = !table.isLiteral && namesWells(roles.trajectory?.name ?? '');
  let beforeBreak: Progress[] = [];

  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const label = labels?.[row] ?? 0;
    if (Number.isNaN(label) && isPlate) {
      warnAt(row, 'the row names no well, so it is left out.');
      continue;
    }
    if (Number.isNaN(label) || breaks.has(row)) {
      for (const run of beforeBreak) run.open = undefined;
      beforeBreak = [];
    }
    if (Number.isNaN(label)) {
      warnAt(row, `the trajectory's id is missing, ${LEFT_OUT}`);
      continue;
    }
    let run = progress.get(label);
    const isMissing = (column?: Column) => Number.isNaN(column?.values[row]);
    const faulty = isMissing(roles.time) ? roles.time : neededIn(row).find(isMissing);
    if (faulty) {
      const text = faulty.unreadable.get(row);
      const fault = text ? `${quote(text)} in ${quote(faulty.name)} is unreadable` : undefined;
      warnAt(row, `${fault ?? 'a value is missing or unreadable'}, ${LEFT_OUT}`);
      if (run) run.open = undefined;
      continue;
    }
    if (run && times[row] <= times[run.lastRow]) {
      const last = times[run.lastRow];
      if (!labels && startsAgain(times[row], times[rows[i + 1]], last, run.startTime)) {
        warnAt(row, 'time starts again, so a new trajectory begins.');
        run = undefined;
      } else {
        warnAt(row, times[row] < last ? STEPS_BACK : STANDS_STILL);
        run.open = undefined;
      }
    }
    if (!run) {
      run = { trajectory: trajectories++, startTime: times[row], lastRow: row };
      progress.set(label, run);
    }
    if (!run.open) {
      stretches.push((run.open = { trajectory: run.trajectory, rows: [] }));
      beforeBreak.push(run);
    }
    run.open.rows.push(row);
    run.lastRow = row;
  }
  return stretches.sort((a, b) => a.trajectory - b.trajectory);
}

/** Time falls most of the way to its start and goes on from there, unlike one mistyped value. */
function startsAgain(time: number, next: number, last: number, start: number): boolean {
  if (time === last || time >= (start + last) / 2) return false;
  return time === start || next <= last;
}
