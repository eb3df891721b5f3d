import { InputError, isInputError, unwordedOf } from '../numerics/input-error';
import { message } from '../numerics/message';
import { arrayTable } from './arrays/array-table';
import { type Content, readContent } from './content';
import type { DataFile } from './formats/data-file';
import { isNpy, readNpy } from './formats/npy';
import { fieldsOf } from './formats/stored';
import { withoutDates } from './formats/stored-dates';
import { checkCandidates } from './limits';
import { checkChoices, OptionError, type ReadOptions } from './options';
import { rearrange } from './tables/layouts';
import { withJoinedDate } from './tables/split-dates';
import { withStatedClock } from './tables/stated-clock';
import type { Table } from './tables/table';
import type { Warnings } from './warnings';

/** One of the files that are read together. */
export interface Opened {
  content: Content;
  options: ReadOptions;
  warnings: Warnings;
  /** Runs `work`, naming the file in any InputError. */
  within<T>(work: () => T): T;
}

/** An opened file, as a table of states. */
export interface Source extends Omit<Opened, 'content'> {
  table: Table;
}

/** The files that each make a table. Several .npy files, one of them the time, are one archive. */
export function asParts(files: DataFile[]): DataFile[] {
  const sorted = sortedByName(files);
  const stems = sorted.map(({ name }) => name.replace(/^.*[/\\]|\.npy$/gi, ''));
  const isArchive = stems.some((stem) => /^(?:t|ts|times?)(?:_?\d+)?$/i.test(stem));
  if (files.length < 2 || !isArchive || !files.every(({ bytes }) => isNpy(bytes))) return sorted;
  const readArrays = () => fieldsOf(sorted.map(({ bytes }, i) => [stems[i], readNpy(bytes)]));
  return [{ ...sorted[0], readArrays }];
}

/** Sorting makes the same files give the same data and link, in whatever order they are dropped. */
function sortedByName(files: DataFile[]): DataFile[] {
  const key = ({ name }: DataFile) => name.replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  return files.toSorted((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)));
}

export function openAll(files: DataFile[], options: ReadOptions, all: Warnings): Opened[] {
  if (files.length === 0) throw new InputError('There is no file to read. Choose a data file.');
  checkChoices(options);
  const parts = asParts(files);
  return parts.map((file) => {
    const warnings = parts.length > 1 ? all.about(file.name) : all;
    const within = <T>(work: () => T): T => naming(file.name, work);
    const content = within(() => readContent(file, options, warnings));
    return { content, options, warnings, within };
  });
}

/** A model that learned its times as plain numbers takes the dates in arrays as such too. */
export function withPlainTimes(file: Opened): Opened {
  const { content } = file;
  return 'arrays' in content
    ? { ...file, content: { arrays: withoutDates(content.arrays) } }
    : file;
}

/** Gives the file a row for each time, and a column for each state. */
export function asSource({ content, ...file }: Opened): Source {
  const { options, warnings } = file;
  const table = file.within(() => {
    if ('arrays' in content) return arrayTable(content.arrays, options, warnings);
    checkCandidates(content.table.columns.length);
    const timed = withStatedClock(content.table, options, warnings);
    return withJoinedDate(rearrange(timed, options, warnings), options, warnings);
  });
  return { ...file, table };
}

function naming<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!isInputError(error)) throw error;
    const named = message`${name}: ${unwordedOf(error)}`;
    throw error instanceof OptionError
      ? new OptionError(error.option, named)
      : new InputError(named);
  }
}
