import { InputError } from '../../numerics/input-error';
import { damaged, viewAt } from './binary';
import { checkShape } from '../limits';

/** What a file of arrays holds, whatever its format. Nothing here knows of times or states. */
export type Stored =
  | NumericArray
  | { kind: 'text'; lines: string[] }
  | Fields
  | { kind: 'items'; items: Stored[] }
  | { kind: 'other'; what: string; parts?: { real: NumericArray; imag: NumericArray } };

/** A struct, a group, or the file itself. */
export interface Fields {
  kind: 'fields';
  fields: Map<string, Stored>;
}

/** Real numbers, of any rank. The element at some indices is `at(Σ index · stride)`. */
export interface NumericArray {
  kind: 'numbers';
  shape: number[];
  strides: number[];
  at(offset: number): number;
  /** For 64-bit integers, which `at` may round. */
  integerAt?(offset: number): bigint;
  /** The axis that the file itself calls time. */
  timeAxis?: number;
  /** Set where `at` gives seconds since a date, in days since 1970. `plain` has the file's numbers. */
  dates?: { firstDay: number; plain: NumericArray };
}

export const fieldsOf = (entries: Iterable<[string, Stored]>): Fields => ({
  kind: 'fields',
  fields: new Map(entries),
});

/** A value that cannot be read as numbers, as a message names it: "a sparse matrix". */
export const other = (what: string): Stored => ({ kind: 'other', what });

export const sizeOf = (shape: number[]): number => shape.reduce((product, n) => product * n, 1);

function stridesOf(shape: number[], columnMajor: boolean): number[] {
  return shape.map((_, axis) => sizeOf(columnMajor ? shape.slice(0, axis) : shape.slice(axis + 1)));
}

export function arrayOf(
  values: ArrayLike<number>,
  shape: number[],
  columnMajor = true,
): NumericArray {
  if (values.length !== sizeOf(shape)) throw damaged();
  return { kind: 'numbers', shape, strides: stridesOf(shape, columnMajor), at: (i) => values[i] };
}

/** Octave's base:step:limit, which forgives rounding at the limit. With no step, the limit is a length. */
export function rangeOf(base: number, limit: number, step: number): NumericArray {
  const count = step ? Math.max(0, Math.floor(((limit - base) / step) * (1 + 1e-14)) + 1) : limit;
  if (!Number.isInteger(count) || count < 0) throw damaged();
  checkShape(count, 1);
  const bound = step > 0 ? Math.min : Math.max;
  const at = (i: number) => (step ? bound(base + i * step, limit) : base);
  return { kind: 'numbers', shape: [1, count], strides: [1, 1], at };
}

/** A cell array, from its items in column-major order. One with two axes is a list of lists. */
export function cellOf(items: Stored[], shape: number[]): Stored {
  const [rows, columns = 1, ...more] = shape.filter((length) => length > 1);
  if (columns === 1 || more.length > 0) return { kind: 'items', items };
  const isTall = rows >= columns;
  const lists = Array.from({ length: isTall ? rows : columns }, (_, i): Stored => {
    const at = (_: unknown, j: number) => items[isTall ? i + j * rows : j + i * rows];
    return { kind: 'items', items: Array.from({ length: isTall ? columns : rows }, at) };
  });
  return { kind: 'items', items: lists };
}

/** A struct array, from each field's value in every element. */
export function structOf(fields: [name: string, values: Stored[]][]): Stored {
  const count = fields[0]?.[1].length ?? 1;
  if (fields.some(([, values]) => values.length !== count)) throw damaged();
  const items = Array.from({ length: count }, (_, i) =>
    fieldsOf(fields.map(([name, values]) => [name, values[i]])),
  );
  return count === 1 ? items[0] : { kind: 'items', items };
}

/** The rows of a matrix of character codes. */
export function textOf(codes: Stored): Stored {
  if (codes.kind !== 'numbers' || sizeOf(codes.shape) > 100_000) return other('text');
  const [rows, length = 1] = codes.shape;
  const [down, across = 0] = codes.strides;
  const lines = Array.from({ length: length && rows }, (_, row) =>
    Array.from({ length }, (_, i) => String.fromCharCode(codes.at(row * down + i * across))).join(
      '',
    ),
  );
  return { kind: 'text', lines: lines.map((line) => line.replaceAll('\0', '').trim()) };
}

/** Spectral solvers save real results as complex numbers, whose imaginary parts are rounding. */
export function realPartOf(real: Stored, imaginary: Stored): Stored {
  if (real.kind !== 'numbers' || imaginary.kind !== 'numbers') return other('complex numbers');
  const largest = ({ shape, at }: NumericArray) => {
    let most = 0;
    for (let i = sizeOf(shape) - 1; i >= 0; i--) most = Math.max(most, Math.abs(at(i)) || 0);
    return most;
  };
  if (largest(imaginary) <= 1e-4 * largest(real)) return real;
  return { kind: 'other', what: 'complex numbers', parts: { real, imag: imaginary } };
}

const MOST_PARTS = 200_000;
const MOST_DEPTH = 24;

/** Counts a file's arrays and containers as they are met, since a few bytes can claim millions. */
export class Census {
  private parts = 0;

  add(count: number, depth: number): void {
    if ((this.parts += count) <= MOST_PARTS && depth <= MOST_DEPTH) return;
    throw new InputError(
      `The file has over ${MOST_PARTS.toLocaleString('en')} arrays, or nests them over ${MOST_DEPTH} deep. Save only the arrays you need.`,
    );
  }
}

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

/** By NumPy's codes: a letter for the kind, then the size in bytes. */
const GETTERS = new Map<string, Getter>([
  ['f8', (view, at, little) => view.getFloat64(at, little)],
  ['f4', (view, at, little) => view.getFloat32(at, little)],
  ['f2', (view, at, little) => fromHalf(view.getUint16(at, little))],
  ['i8', (view, at, little) => Number(view.getBigInt64(at, little))],
  ['u8', (view, at, little) => Number(view.getBigUint64(at, little))],
  ['i4', (view, at, little) => view.getInt32(at, little)],
  ['u4', (view, at, little) => view.getUint32(at, little)],
  ['i2', (view, at, little) => view.getInt16(at, little)],
  ['u2', (view, at, little) => view.getUint16(at, little)],
  ['i1', (view, at) => view.getInt8(at)],
  ['u1', (view, at) => view.getUint8(at)],
  ['b1', (view, at) => view.getUint8(at)],
]);

function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return NaN;
  const size = exponent ? (1024 + fraction) * (1 << (exponent - 1)) : fraction;
  return (bits >> 15 ? -size : size) / (1 << 24);
}

export interface Packing {
  type: string;
  shape: number[];
  littleEndian: boolean;
  columnMajor: boolean;
  /** Where the numbers are one field of records: its place, and a record's size, in bytes. */
  field?: { start: number; step: number };
}

/** A view of the bytes, which are not copied. */
export function unpack(bytes: Uint8Array, packing: Packing): Stored {
  const { type, shape, littleEndian, columnMajor } = packing;
  const get = GETTERS.get(type);
  if (!get) return other('values that are not real numbers');
  const size = Number(type[1]);
  const { start, step } = packing.field ?? { start: 0, step: size };
  if (sizeOf(shape) * step !== bytes.length || start + size > step) throw damaged();
  const view = viewAt(bytes, 0, bytes.length);
  const at = (offset: number) => get(view, start + offset * step, littleEndian);
  const integerAt =
    type === 'i8'
      ? (offset: number) => view.getBigInt64(start + offset * step, littleEndian)
      : undefined;
  return { kind: 'numbers', shape, strides: stridesOf(shape, columnMajor), at, integerAt };
}
