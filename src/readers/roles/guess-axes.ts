import { median } from '../../numerics/statistics';
import {
  isCounterName,
  isRecordName,
  isTimeName,
  isTrajectoryName,
  namesWells,
} from '../tables/names';
import { unitNamed } from '../tables/quantities';
import { type Column, hasValues, type Table } from '../tables/table';

/** Guesses rest on the first rows alone, so that their cost does not grow with the file. */
const ROWS = 100_000;
/** Reading a column as labels takes a pass over the file. */
export const MOST_LABEL_COLUMNS = 4;
const MOST_SCATTERED_IDS = 16;

/** The column that holds the time, if any behaves like one. */
export function guessTime(table: Table, free: Column[], trajectory?: Column): Column | undefined {
  if (table.columns.filter(hasValues).length === 1) return undefined;
  const columns = free.filter((column) => column !== trajectory && hasValues(column));
  const called = columns.filter(isCalledTime);
  const steady = called
    .map((column) => ({ column, ...stepsOf(column.values) }))
    .filter(({ rises, falls }) => rises >= 1.5 * falls || rises === 0)
    .filter(({ rises, falls }) => rises + falls > 0);
  const best = steady.find(({ rises, falls, ties }) => rises > falls + ties) ?? steady[0];
  if (best) return best.column;

  const labels = trajectory && table.labels(trajectory);
  const [first, second] = table.columns;
  if (!trajectory && columns.includes(second) && separates(table, first, second)) return second;
  const leading = columns.find((column) => !isCounter(table, column));
  const rising = columns.filter(
    (column) =>
      (runsLikeTime(column.values, labels) && (column === leading || ticks(column.values))) ||
      (!trajectory && column === first && second && separates(table, second, first)),
  );
  const plainly = called.find((column) => /^(t|[Tt]ime.*)$/.test(column.name));
  const shuffled = () =>
    called.find((column) => isShuffledDate(column) || fillsScale(column, true)) ??
    [leading].find((column) => column && fillsScale(column, false));
  return plainly ?? rising.find((column) => !isCounter(table, column)) ?? rising[0] ?? shuffled();
}

/** Whether a column's dates, name or unit say that it is the time. X_Value is LabVIEW's name. */
export function isCalledTime(column: Column): boolean {
  const { kind, name, unit = '' } = column;
  const isNamed = isTimeName(name) || name === 'X_Value';
  return hasValues(column) && (kind !== 'number' || isNamed || unitNamed(unit)?.base === 's');
}

/** The column that tells trajectories apart, if any. */
export function guessTrajectory(table: Table, free: Column[], time?: Column): Column | undefined {
  const columns = free.filter(mayBeLabels);
  // A reader that visits the wells in turn has one rising clock, which tells them nothing apart.
  const wells = columns.find(({ name, kind }) => kind === 'text' && namesWells(name));
  if (wells && !table.isLiteral && takeTurns(table.labels(wells))) return wells;
  const called = columns.filter((column) => isTrajectoryName(column.name));
  const byName = called.slice(0, MOST_LABEL_COLUMNS).filter((c) => repeats(table.labels(c)));
  const others = columns.filter((column) => !called.includes(column));
  const byTime = [...byName, ...others]
    .slice(0, MOST_LABEL_COLUMNS)
    .find((column) => time && separates(table, column, time));
  if (byTime) return byTime;
  // Where time needs no id to make sense, a "sensor" with many scattered values is a reading.
  const needsId = time && !runsLikeTime(time.values);
  const named = byName.find((column) => {
    const labels = table.labels(column);
    return needsId || isInBlocks(labels) || distinctCount(labels) <= MOST_SCATTERED_IDS;
  });
  if (named || !needsId) return named;
  const texts = others.filter(({ kind }) => kind === 'text').slice(0, MOST_LABEL_COLUMNS);
  return texts.find((column) => explainsRepeats(table.labels(column), time));
}

/** Whether times recur, but never with the same label, as in shuffled trajectories. */
function explainsRepeats(labels: Float64Array, { values }: Column): boolean {
  const head = values.subarray(0, ROWS);
  const pairs = new Set(Array.from(head, (time, row) => `${labels[row]} ${time}`));
  const isRecurring = distinctCount(values) <= 0.6 * head.length;
  return isRecurring && pairs.size === head.length && repeats(labels);
}

/** A column that only numbers the rows, as data frames and loggers add. */
export function isCounter(table: Table, column: Column): boolean {
  const isIndex = column.named
    ? isCounterName(column.name) || (!table.isLiteral && isRecordName(column.name))
    : column === table.columns[0] && table.columns.some((other) => other.named);
  if (!isIndex) return false;
  return column.values.toSorted().every((value, i, all) => i === 0 || value === all[i - 1] + 1);
}

export function isClocklike(column: Column): boolean {
  return neverFalls(column) && runsLikeTime(column.values) && ticks(column.values);
}

export function neverFalls({ values }: Column): boolean {
  return stepsOf(values).falls === 0;
}

/** Words, whole numbers, or amounts such as "0.5 mg". */
function mayBeLabels({ kind, values, unit }: Column): boolean {
  if (kind === 'text' || unit) return true;
  return kind === 'number' && !values.subarray(0, ROWS).some((value) => value % 1);
}

/** Counts the steps between successive values, within each label if there are labels. */
function stepsOf(values: Float64Array, labels?: Float64Array) {
  const steps = { rises: 0, ties: 0, falls: 0, restarts: 0 };
  const runs = new Map<number, { start: number; last: number }>();
  values.subarray(0, ROWS).forEach((value, row) => {
    if (Number.isNaN(value)) return;
    const run = runs.get(labels?.[row] ?? 0);
    if (!run) return void runs.set(labels?.[row] ?? 0, { start: value, last: value });
    steps[value > run.last ? 'rises' : value < run.last ? 'falls' : 'ties']++;
    if (run.last > run.start && value < (run.start + run.last) / 2) {
      steps.restarts++;
      run.start = value;
    }
    run.last = value;
  });
  return steps;
}

function runsLikeTime(values: Float64Array, labels?: Float64Array): boolean {
  const { rises, ties, falls, restarts } = stepsOf(values, labels);
  const faults = ties + falls - restarts;
  return rises >= Math.max(2, 2 * (ties + falls)) && faults <= Math.max(1, rises / 20);
}

function risesOf(values: Float64Array): Float64Array {
  const head = values.subarray(0, ROWS);
  return head.map((value, i) => value - head[i - 1]).filter((step) => step > 0);
}

function evenShare(steps: Float64Array): number {
  const usual = median(steps);
  return steps.filter((step) => Math.abs(step - usual) <= usual / 10).length / steps.length;
}

/** A clock's steps are even or random. Those of a state that happens to rise change smoothly. */
function ticks(values: Float64Array): boolean {
  const steps = risesOf(values);
  if (evenShare(steps) >= 0.5) return true;
  const turns = steps.filter((step, i) => (step - steps[i - 1]) * (steps[i + 1] - step) < 0);
  return turns.length >= (steps.length - 2) / 3;
}

/** Whether the values fill an even scale in some order, each once or, with `inRuns`, equally often. */
function fillsScale({ values }: Column, inRuns: boolean): boolean {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  const each = sorted.lastIndexOf(sorted[0]) + 1;
  const isRegular = sorted.every((value, i) => (value === sorted[i - 1]) === i % each > 0);
  const steps = risesOf(sorted);
  return isRegular && (inRuns || each === 1) && steps.length >= 7 && evenShare(steps) >= 0.95;
}

function isShuffledDate({ kind, values }: Column): boolean {
  return kind === 'date' && distinctCount(values) >= 8;
}

function distinctCount(labels: Float64Array): number {
  return new Set(labels.subarray(0, ROWS)).size;
}

function takeTurns(labels: Float64Array): boolean {
  const { rises, falls, ties } = stepsOf(labels);
  return repeats(labels) && rises + falls > ties;
}

function isInBlocks(labels: Float64Array): boolean {
  const { rises, falls } = stepsOf(labels);
  return rises + falls === distinctCount(labels) - 1;
}

/** Whether most rows have a label, and most labels have enough rows for a burst. */
function repeats(labels: Float64Array): boolean {
  const present = labels.filter((label) => !Number.isNaN(label));
  return present.length > labels.length / 2 && new Set(present).size <= present.length / 2.5;
}

/** Whether `column` behaves like the id of trajectories along `time`, whatever it is called. */
function separates(table: Table, column: Column, time: Column): boolean {
  if (!mayBeLabels(column)) return false;
  const plain = stepsOf(time.values);
  const faults = plain.ties + plain.falls;
  const leads = column === table.columns[0] && !column.named;
  if (faults === 0 && !leads) return false;
  const labels = table.labels(column);
  if (!repeats(labels) || !runsLikeTime(time.values, labels)) return false;
  const within = stepsOf(time.values, labels);
  const inBlocks = isInBlocks(labels);
  if (inBlocks && leads) return true;
  if (within.ties + within.falls > faults / 10) return false;
  return inBlocks ? faults >= distinctCount(labels) - 1 : faults >= plain.rises / 3;
}
