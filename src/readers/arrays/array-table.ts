import { significant } from '../../numerics/format-figure';
import { quote } from '../../numerics/input-error';
import { changeOf, message, setting } from '../../numerics/message';
import { sum } from '../../numerics/statistics';
import { type NumericArray, sizeOf, type Stored } from '../formats/stored';
import { checkCandidates, checkShape } from '../limits';
import { OptionError, type ReadOptions } from '../options';
import { namesOf } from '../tables/columns';
import {
  type ArrayNote,
  type Column,
  distinctNames,
  numberColumn,
  type Table,
} from '../tables/table';
import type { Warnings } from '../warnings';
import {
  type Axes,
  axesBeside,
  type Block,
  blocksOf,
  formatAxes,
  lengthOn,
  longAxes,
  stridesAlong,
} from './axes';
import { type Choice, chooseArrays, describe, listVariables } from './choose-arrays';
import { clockColumn, endToEnd, timesFrom, trajectoryNumbers } from './lags';
import {
  arrayIn,
  type Contents,
  contentsOf,
  firstOf,
  isScalar,
  listedNames,
  numbered,
  type Variable,
} from './variables';

/** A variable with a value at every time of every block. */
interface Fitted {
  variable: Variable;
  parts: { array: NumericArray; axes: Axes }[];
  width: number;
}

/** Lays a file's arrays out as columns: the states, the time if it is known, and the trajectory. */
export function arrayTable(root: Stored, options: ReadOptions, warnings: Warnings): Table {
  const contents = contentsOf(root, options.layout !== 'plain');
  const choice = chooseArrays(contents, options);
  const { main, axes, isDue } = choice;
  const blocks = blocksOf(main, axes);
  const states = choice.candidates.flatMap((variable) => {
    const fitted = fit(variable, blocks, axes, Boolean(options.array));
    if (!fitted && (options.array || variable === main)) throw misfit(variable, choice);
    return fitted ?? [];
  });
  const rows = sum(blocks.map(({ count, length }) => count * length));
  const width = sum(states.map((fitted) => fitted.width));
  checkCandidates(width);
  checkShape(rows, width);

  const time = timeColumn(choice, blocks, options, warnings);
  const isStacked = isDue || blocks.length > 1 || blocks[0].count > 1;
  const numbers = trajectoryNumbers(blocks);
  const parts = [
    ...states.flatMap((fitted) =>
      namesFor(fitted, states, choice, contents).map((name, k) =>
        numberColumn(name, valuesOf(fitted, blocks, k), name !== ''),
      ),
    ),
    ...(time ? [time] : []),
    ...(isStacked ? [numberColumn('trajectory', numbers)] : []),
  ];
  const names = distinctNames(parts.map(({ name }) => name));
  const columns = parts.map((column, i) => ({ ...column, name: names[i] }));
  const used = states.map(({ variable }) => variable);
  if (!choice.isSure) warnOfAxes(main, axes, warnings);
  warnOfUnread(contents, main, [choice.time, choice.lags, ...used], options, warnings);
  if (!options.array && used.length > 1 && used.some((v) => longAxes(firstOf(v)).length > 1))
    warnings.add(message`All of ${listVariables(used)} are read. To choose, ${changeOf('array')}.`);
  return {
    columns,
    lines: isStacked ? numbers : numbers.map((_, row) => row + 1),
    unit: isStacked ? 'trajectory' : 'row',
    breaks: new Set(),
    labels: ({ values }) => values,
    cellsAt: (rows) =>
      rows.map((row) => columns.map(({ values }) => String(significant(values[row], 12)))),
    taken: takenFor(used, axes, options),
    arrays: contents.variables.map((variable) => noteOn(variable, useOf(variable, choice, used))),
    declared: {
      time: time && parts.indexOf(time),
      trajectory: isStacked ? parts.length - 1 : undefined,
    },
    isOrdered: isDue || choice.lags !== undefined,
  };
}

export function takenFor(used: Variable[], axes: Axes, { layout }: ReadOptions): ReadOptions {
  const array = namesOf(used).join();
  return { array, axes: formatAxes(axes), layout: layout === 'plain' ? layout : '' };
}

export function noteOn(variable: Variable, use: ArrayNote['use']): ArrayNote {
  return { name: variable.name, shape: firstOf(variable).shape, runs: variable.arrays.size, use };
}

function useOf(variable: Variable, { time, lags }: Choice, used: Variable[]): ArrayNote['use'] {
  if (variable === time) return 'time';
  if (variable === lags) return 'lags';
  return used.includes(variable) ? 'states' : 'none';
}

/** With `takesScalars`, one number stands for all of a run's times, as a parameter does. */
function fit(variable: Variable, blocks: Block[], axes: Axes, takesScalars = false) {
  const parts: Fitted['parts'] = [];
  for (const block of blocks) {
    const array = arrayIn(variable, block.run);
    if (!array) return undefined;
    const isLevel = takesScalars && sizeOf(array.shape) === 1;
    const own = isLevel ? {} : axesBeside(array, block.array, axes);
    if (!own) return undefined;
    parts.push({ array, axes: own });
  }
  const [width, ...others] = new Set(parts.map((part) => lengthOn(part.array, part.axes.state)));
  return others.length === 0 ? { variable, parts, width } : undefined;
}

function misfit(variable: Variable, { main, axes }: Choice): OptionError {
  const fault =
    variable === main
      ? `The runs in ${quote(main.name)} differ in more than their length`
      : `${describe(variable)} does not have a value at each time of ${describe(main)}`;
  return new OptionError(
    'array',
    message`${fault}, whose axes are taken as ${formatAxes(axes)}. Change ${setting('array')} or ${setting('axes')}.`,
  );
}

function valuesOf({ parts }: Fitted, blocks: Block[], state: number): Float64Array {
  const values = new Float64Array(sum(blocks.map(({ count, length }) => count * length)));
  let row = 0;
  blocks.forEach(({ count, length }, b) => {
    const { array, axes } = parts[b];
    const [byRun, byTime, byState] = stridesAlong(array, axes);
    for (let n = 0; n < count; n++) {
      for (let step = 0; step < length; step++) {
        const value = array.at(n * byRun + step * byTime + state * byState);
        values[row++] = Number.isFinite(value) ? value : NaN;
      }
    }
  });
  return values;
}

/** Empty names leave a lone matrix to be read as a table without a header. */
function namesFor(fitted: Fitted, all: Fitted[], choice: Choice, contents: Contents): string[] {
  const { variable, width } = fitted;
  const each = (name: (k: number) => string) =>
    Array.from({ length: width }, (_, k) => name(k + 1));
  if (choice.isDue && variable === choice.main) return each((k) => `x${k}`);
  const isTaken = all.some((other) => other !== fitted && other.variable.title === variable.title);
  const title = (isTaken ? variable.name : variable.title) || 'x';
  if (width === 1) return [title];
  const listed = variable === choice.main && listedNames(contents, width);
  if (listed) return listed;
  return all.length === 1 && !choice.time ? each(() => '') : each((k) => numbered(title, k));
}

function timeColumn(
  choice: Choice,
  blocks: Block[],
  options: ReadOptions,
  warnings: Warnings,
): Column | undefined {
  const { time, lags, axes, isDue } = choice;
  if (time) {
    const fitted = fit(time, blocks, axes);
    if (fitted?.width !== 1) throw misfit(time, choice);
    return clockColumn(time, valuesOf(fitted, blocks, 0));
  }
  if (!lags && !isDue && firstOf(choice.main).timeAxis === undefined) return undefined;
  if (!lags && !options.timeStep)
    warnings.add('There is no array "dt" or "t", so every lag is taken to be 1.');
  const pieces = blocks.map((block) => {
    if (lags && !arrayIn(lags, block.run)) throw misfit(lags, choice);
    return timesFrom(lags, block);
  });
  return { ...numberColumn('t', endToEnd(pieces)), isCount: !lags };
}

export function warnOfAxes(main: Variable, axes: Axes, warnings: Warnings): void {
  warnings.add(
    message`The axes of ${describe(main)} are taken as ${formatAxes(axes)}. If they are not, ${changeOf('axes')}.`,
  );
}

/** Says how the parts of the main array are taken, and names the arrays that are left out. */
export function warnOfUnread(
  { variables, others }: Contents,
  main: Variable,
  read: (Variable | undefined)[],
  options: ReadOptions,
  warnings: Warnings,
): void {
  if (main.arrays.size > 1 && !options.layout) {
    warnings.add(
      message`${describe(main)} is taken as separate trajectories. If its parts are states of one system, ${changeOf('layout', 'plain')}.`,
    );
  }
  if (options.array) return;
  const unused = variables.filter((v) => !read.includes(v) && !isScalar(v));
  if (unused.length > 0) {
    warnings.add(message`Not read: ${listVariables(unused)}. To choose, ${changeOf('array')}.`);
  }
  for (const [name, what] of [...others].slice(0, 5)) {
    warnings.add(`${quote(name)} is not read: it holds ${what}.`);
  }
}
