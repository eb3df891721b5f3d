import { InputError } from '../numerics/input-error';
import { changeOf, message } from '../numerics/message';
import { MAX_STATES } from '../data/measurements';
import { OptionError } from './options';

const MEGABYTE = 1024 * 1024;
/** Text and workbooks are parsed, which takes many times their size. */
export const MAX_FILE_BYTES = 200 * MEGABYTE;
/** Arrays are read where they lie. This holds `MAX_VALUES` in double precision. */
const MAX_ARRAY_BYTES = 1200 * MEGABYTE;
const MAX_VALUES = 150_000_000;
/** More than a worksheet has, or a field of 128 × 128 nodes. */
const MAX_COLUMNS = 20_000;
export const MAX_CANDIDATES = 2000;
/** As many as the largest text file holds, which sparse sheets and packed arrays could exceed. */
const MAX_CELLS = MAX_FILE_BYTES / 2;

/** The first bytes of a file tell its format, and those of an array its shape. */
export const HEAD_BYTES = 4096;

export function checkSize(bytes: number, unzipped = false): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(
    `The file is over the limit of 200 MB${unzipped ? ' once unzipped' : ''}. Save fewer rows or columns, or save a large field as .npz, .mat or HDF5.`,
  );
}

export function checkArraySize(bytes: number, unzipped = false): void {
  if (bytes <= MAX_ARRAY_BYTES) return;
  throw new InputError(
    `The file is over the limit of 1,200 MB${unzipped ? ' once unzipped' : ''} for arrays. Save fewer snapshots, a coarser grid or single precision.`,
  );
}

/** Limits the values of one array, and of all the snapshots of a field together. */
export function checkValues(count: number): void {
  if (count <= MAX_VALUES) return;
  throw new InputError(
    `The data has ${count.toLocaleString('en')} values, and the limit is 150 million, as in 2,288 snapshots of 256 × 256 nodes. Save fewer snapshots, or a coarser grid.`,
  );
}

export function checkShape(rows: number, columns: number): void {
  if (columns > MAX_COLUMNS) {
    throw new InputError(
      `The data has ${columns} columns, and the limit is 20,000. Save one row for each time, or save a large field as .npz, .mat or HDF5.`,
    );
  }
  if (rows * columns > MAX_CELLS) {
    throw new InputError('The data has over 100 million cells. Save fewer rows or columns.');
  }
}

/** Separate states are chosen from fewer columns than a field may have. */
export function checkCandidates(columns: number): void {
  if (columns <= MAX_CANDIDATES) return;
  throw new OptionError(
    'field',
    message`The data has ${columns} columns, and the limit is ${MAX_STATES} states. Save one row for each time, and only the columns you need. If they are the nodes of a field, ${changeOf('field', 'yes')}.`,
  );
}
