import { MAX_STATES } from '../../../data/measurements';
import { quote } from '../../../numerics/input-error';
import { changeOf, message } from '../../../numerics/message';
import { checkShape } from '../../limits';
import type { ReadOptions } from '../../options';
import { guessTime, MOST_LABEL_COLUMNS } from '../../roles/guess-axes';
import type { Warnings } from '../../warnings';
import { factorise } from '../cells';
import { columnNamed } from '../columns';
import { tidy } from '../header';
import { isTrajectoryName, isValueName, isVariableName, mayBeVariableName } from '../names';
import { type Column, hasValues, type Table } from '../table';
import type { Arrangement } from './arrangement';
import { deriveTable, type Plan } from './derive';

const NONE = -1;

/** The columns of a long table, and where its rows go. */
interface Pivot {
  variable: Column;
  /** Each variable's label, as the file writes it. */
  labels: string[];
  /** The columns whose numbers belong to one variable, and not to all at that time. */
  varying: Column[];
  /** Whether another column names the runs, and the labels take turns at each of their times. */
  isWithinRuns: boolean;
  /** For each variable, the row that holds it in each new row. */
  sources: Int32Array[];
  /** For each new row, the first of the rows that make it. */
  origins: number[];
}

/** One row for each time and variable. The variables become columns. */
export const long: Arrangement = {
  layout: 'long',
  needs: 'a column of times, one that names the variable, and one of values',
  propose(table, options) {
    const variable = variableColumn(table, options);
    const pivot = variable && pivotOn(table, variable, options);
    if (!pivot) return undefined;
    const called = pivot.varying.filter(({ name }) => isValueName(name));
    const values = called.length === 1 ? called : pivot.varying;
    if (values.length === 0 || (values.length > 1 && !options.layout)) return undefined;
    const those = `The labels in ${quote(variable.name)}`;
    return {
      isLikely: namesStates(pivot, called.length === 1),
      taken: message`${those} are taken as the names of states. If they are trajectories, ${changeOf('layout', 'plain')}.`,
      passed: message`${those} are not taken as the names of states. If they are, ${changeOf('layout', 'long')}.`,
      arrange: (warnings) => widened(table, pivot, values, warnings),
    };
  },
};

/** `hasBareValues` says that no header names what was measured, so that the labels may have to. */
function namesStates({ variable, labels, isWithinRuns }: Pivot, hasBareValues: boolean): boolean {
  if (isWithinRuns && !/treat|condition|strain|dose|type/i.test(variable.name)) return true;
  if (isVariableName(variable.name)) return variable.kind === 'text' || hasBareValues;
  const isNumbered = new Set(labels.map((label) => label.replace(/\d+/, ''))).size === 1;
  const looksLikeRuns = isNumbered && !/^[uxyz]_?\d/.test(labels[0]);
  return hasBareValues && mayBeVariableName(variable.name) && !looksLikeRuns;
}

/** Columns that may hold labels, where a few values recur. */
function labelColumns(table: Table, { layout, time }: ReadOptions): Column[] {
  const isCoded = ({ name, values }: Column) =>
    isVariableName(name) ||
    isTrajectoryName(name) ||
    (layout === 'long' && new Set(values).size <= Math.min(MAX_STATES, values.length / 3));
  return table.columns
    .filter((column) => column !== columnNamed(table, time))
    .filter((column) => column.kind === 'text' || (column.kind === 'number' && isCoded(column)));
}

function variableColumn(table: Table, options: ReadOptions): Column | undefined {
  const rank = ({ name, kind }: Column) =>
    isVariableName(name) ? 0 : (isTrajectoryName(name) ? 3 : 1) + Number(kind !== 'text');
  const isWorthTrying = ({ name, kind }: Column) =>
    mayBeVariableName(name) ||
    (kind === 'text' && !isTrajectoryName(name) && table.columns.filter(hasValues).length <= 3);
  return labelColumns(table, options)
    .filter((column) => column !== columnNamed(table, options.trajectory))
    .filter((column) => options.layout || isWorthTrying(column))
    .toSorted((a, b) => rank(a) - rank(b))
    .slice(0, MOST_LABEL_COLUMNS)
    .find((column) => {
      const labels = table.labels(column);
      const { size } = new Set(labels);
      const missing = labels.filter(Number.isNaN).length;
      return size > 1 && size <= Math.min(2 * MAX_STATES, labels.length / 2) && missing === 0;
    });
}

function pivotOn(table: Table, variable: Column, options: ReadOptions): Pivot | undefined {
  const labelled = labelColumns(table, options);
  const free = table.columns.filter((c) => c !== variable && !isTrajectoryName(c.name));
  const time = columnNamed(table, options.time) ?? guessTime(table, free, variable);
  if (!time) return undefined;
  const { codes, firsts } = factorise(table.labels(variable));
  const codesOf = (column: Column) => factorise(table.labels(column)).codes;
  const ids = [columnNamed(table, options.trajectory) ?? [], labelled.slice(0, MOST_LABEL_COLUMNS)]
    .flat()
    .filter((column) => column !== variable && column !== time)
    .filter((column) => namesRuns(codesOf(column), codes, firsts.length));
  const times = time.values.map((value) => (Number.isNaN(value) ? Infinity : value));
  const keys = [...ids.map(codesOf), times];
  const compare = (a: number, b: number) => {
    const key = keys.find((values) => values[a] !== values[b]);
    return key ? key[a] - key[b] : 0;
  };

  // A variable that comes again at the same time belongs to a replicate or to the next run.
  const cells: number[][] = [];
  let [start, counts, hasRepeats] = [0, [] as number[], false];
  const sorted = [...codes.keys()].sort(compare);
  sorted.forEach((row, i) => {
    if (i === 0 || compare(row, sorted[i - 1]) !== 0) [start, counts] = [cells.length, []];
    const count = counts[codes[row]] ?? 0;
    counts[codes[row]] = count + 1;
    hasRepeats ||= count > 0 && !Number.isNaN(time.values[row]);
    (cells[start + count] ??= []).push(row);
  });
  if (hasRepeats) cells.sort(([a], [b]) => a - b);

  checkShape(cells.length, firsts.length);
  const sources = firsts.map(() => new Int32Array(cells.length).fill(NONE));
  cells.forEach((rows, i) => rows.forEach((row) => (sources[codes[row]][i] = row)));
  const index = table.columns.indexOf(variable);
  const labels = table.cellsAt(firsts).map((row) => tidy(row[index]));
  const varies = ({ values }: Column) =>
    cells.length === codes.length ||
    cells.some((rows) => rows.some((row) => !Object.is(values[row], values[rows[0]])));
  const varying = table.columns.filter(
    (column) => hasValues(column) && ![variable, time, ...ids].includes(column) && varies(column),
  );
  const isTogether = (rows: number[]) => rows.length > 1 && rows.at(-1)! - rows[0] < rows.length;
  const isWithinRuns = ids.some(({ name }) => isTrajectoryName(name)) && cells.every(isTogether);
  const origins = cells.map(([first]) => first);
  return { variable, labels, varying, isWithinRuns, sources, origins };
}

/** Whether a column names runs: each run has nearly every variable, while a unit or a remark goes with few. */
function namesRuns(id: Float64Array, variable: Float64Array, variables: number): boolean {
  const pairs = new Set(id.map((code, row) => code * variables + variable[row]));
  return pairs.size > 0.75 * new Set(id).size * variables;
}

function widened(table: Table, pivot: Pivot, values: Column[], warnings: Warnings): Table {
  const { variable, labels, varying, sources, origins } = pivot;
  sources.forEach((rows, k) => {
    const [row, ...others] = rows.filter((source) => source !== NONE);
    const warning = `${quote(labels[k])} is in only one row, so it may be misspelt.`;
    if (others.length === 0) warnings.add(warning, table.lines[row], table.unit);
  });
  const plans = table.columns.flatMap((own, column): Plan[] => {
    if (own === variable) return [];
    if (!values.includes(own)) {
      const { name, named } = own;
      if (!varying.includes(own)) return [{ name, named, pieces: [{ column, rows: origins }] }];
      warnings.add(`Column ${quote(name)} only goes with the values, so it is not a state.`);
      return [];
    }
    return labels.map((label, k) => {
      const title = variable.kind === 'text' ? label : `${variable.name} ${label}`;
      const name = values.length > 1 ? `${title} ${own.name}` : title;
      return { name, pieces: [{ column, rows: sources[k] }] };
    });
  });
  return { ...deriveTable(table, plans, origins), breaks: new Set() };
}
