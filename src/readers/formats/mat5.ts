import { strFromU8 } from 'fflate';
import { bytesAt, damaged, inflate, latin1, viewAt } from './binary';
import { checkArraySize, checkValues } from '../limits';
import {
  arrayOf,
  cellOf,
  Census,
  fieldsOf,
  other,
  realPartOf,
  sizeOf,
  type Stored,
  structOf,
  textOf,
  unpack,
} from './stored';

/** A data element of a level-5 MAT-file, and where the next one starts. */
interface Element {
  type: number;
  data: Uint8Array;
  next: number;
}

const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED, UTF8] = [14, 15, 16];
/** By the format's type numbers. MATLAB stores whole doubles in the smallest type that fits. */
// prettier-ignore
const TYPES = ['', 'i1', 'u1', 'i2', 'u2', 'i4', 'u4', 'f4', '', 'f8', '', '', 'i8', 'u8', '', '', 'u1', 'u2', 'u4'];
const [CELL, STRUCT, CHAR, SPARSE, DOUBLE, UINT64, OPAQUE] = [1, 2, 4, 5, 6, 15, 17];
const COMPLEX_FLAG = 0x800;
/** A matrix's tag, its flags, and a shape of up to 32 axes. */
const MATRIX_HEAD_BYTES = 160;

export const MATLAB_OBJECT = other(
  'a MATLAB object, such as a table or a timeseries, which only MATLAB can unpack',
);

export function isMat5(bytes: Uint8Array): boolean {
  const head = latin1(bytes.subarray(0, HEADER_BYTES));
  return ['\0\x01IM', '\x01\0MI'].includes(head.slice(124)) || head.startsWith('MATLAB 5.0 MAT');
}

/** What MATLAB writes with -v6 and -v7. */
export function readMat5(bytes: Uint8Array): Stored {
  const little = latin1(bytesAt(bytes, HEADER_BYTES - 2, 2)) === 'IM';
  const reader = new MatrixReader(little);
  const elements = reader.elementsIn(bytes.subarray(HEADER_BYTES), 0);
  let total = 0;
  const sizes = elements.map(({ type, data }) => {
    if (type !== COMPRESSED) return 0;
    const head = inflate(data.subarray(2), MATRIX_HEAD_BYTES);
    const size = 8 + viewAt(head, 4, 4).getUint32(0, little);
    checkArraySize((total += size), true);
    checkValues(reader.valuesIn(head));
    return size;
  });
  const variables = elements.map((element, i) =>
    reader.read(sizes[i] ? reader.elementAt(unzlib(element.data, sizes[i]), 0) : element, 0),
  );
  // The data of MATLAB's own objects stands in a variable without a name.
  return fieldsOf(variables.filter(([name]) => name));
}

class MatrixReader {
  private readonly census = new Census();

  constructor(private readonly little: boolean) {}

  elementAt(bytes: Uint8Array, at: number): Element {
    const tag = viewAt(bytes, at, 8);
    const type = tag.getUint32(0, this.little);
    // Up to four bytes of data share the tag, with their count in its upper half.
    if (type >>> 16) {
      return { type: type & 0xffff, data: bytesAt(bytes, at + 4, type >>> 16), next: at + 8 };
    }
    const size = tag.getUint32(4, this.little);
    const padded = type === COMPRESSED ? size : 8 * Math.ceil(size / 8);
    return { type, data: bytesAt(bytes, at + 8, size), next: at + 8 + padded };
  }

  elementsIn(bytes: Uint8Array, depth: number): Element[] {
    const elements: Element[] = [];
    for (let at = 0; at < bytes.length; at = elements.at(-1)!.next) {
      // A matrix is at least four elements.
      this.census.add(1 / 4, depth);
      elements.push(this.elementAt(bytes, at));
    }
    return elements;
  }

  /** How many numbers a matrix claims, by its first bytes; none if it is anything else. */
  valuesIn(head: Uint8Array): number {
    if (head.length < MATRIX_HEAD_BYTES) return 0;
    const flags = this.elementAt(head, 8);
    const kind = this.words(flags)[0] & 255;
    const isNumeric = kind >= DOUBLE && kind <= UINT64;
    return isNumeric ? sizeOf(this.words(this.elementAt(head, flags.next))) : 0;
  }

  read({ type, data }: Element, depth: number): [name: string, value: Stored] {
    if (type !== MATRIX) throw damaged();
    if (data.length === 0) return ['', arrayOf([], [0, 0])];
    const [flags, lengths, label, ...body] = this.elementsIn(data, depth);
    if (!label) throw damaged();
    const [bits] = this.words(flags);
    // An object has no shape, so its name comes sooner.
    if ((bits & 255) === OPAQUE) return [nameIn(lengths.data), MATLAB_OBJECT];
    return [nameIn(label.data), this.valueOf(bits, this.words(lengths), body, depth + 1)];
  }

  private valueOf(bits: number, shape: number[], body: Element[], depth: number): Stored {
    const kind = bits & 255;
    const children = (elements: Element[]) => elements.map((part) => this.read(part, depth)[1]);
    const numbers = (part?: Element) => {
      if (!part) throw damaged();
      const packing = { shape, littleEndian: this.little, columnMajor: true };
      return unpack(part.data, { ...packing, type: TYPES[part.type] });
    };
    if (kind >= DOUBLE && kind <= UINT64) {
      return bits & COMPLEX_FLAG
        ? realPartOf(numbers(body[0]), numbers(body[1]))
        : numbers(body[0]);
    }
    if (kind === CELL) {
      if (body.length !== sizeOf(shape)) throw damaged();
      return cellOf(children(body), shape);
    }
    if (kind === STRUCT) {
      const names = this.fieldNames(body);
      const values = children(body.slice(2));
      if (values.length !== names.length * sizeOf(shape)) throw damaged();
      const column = (k: number) =>
        Array.from({ length: sizeOf(shape) }, (_, i) => values[i * names.length + k]);
      return structOf(names.map((name, k) => [name, column(k)]));
    }
    if (kind === CHAR) return this.text(shape, body[0]);
    return kind === SPARSE ? other('a sparse matrix') : MATLAB_OBJECT;
  }

  private text(shape: number[], part?: Element): Stored {
    if (part?.type === UTF8 && shape[0] === 1) return { kind: 'text', lines: [nameIn(part.data)] };
    const type = TYPES[part?.type ?? 0];
    if (!part || part.data.length !== sizeOf(shape) * Number(type?.[1])) return other('text');
    return textOf(unpack(part.data, { type, shape, littleEndian: this.little, columnMajor: true }));
  }

  private fieldNames([width, names]: Element[]): string[] {
    if (!names) throw damaged();
    const [length] = this.words(width);
    const count = length && Math.floor(names.data.length / length);
    this.census.add(count / 4, 0);
    return Array.from({ length: count }, (_, k) => nameIn(bytesAt(names.data, k * length, length)));
  }

  private words({ data }: Element): number[] {
    return Array.from({ length: Math.min(32, Math.max(1, data.length >> 2)) }, (_, i) =>
      viewAt(data, 4 * i, 4).getUint32(0, this.little),
    );
  }
}

function nameIn(bytes: Uint8Array): string {
  return strFromU8(bytes.subarray(0, 200)).split('\0', 1)[0];
}

/** A zlib stream: two bytes of header, deflated data, and its Adler-32 checksum. */
function unzlib(packed: Uint8Array, size: number): Uint8Array {
  const checksum = viewAt(packed, packed.length - 4, 4).getUint32(0);
  const content = inflate(packed.subarray(2, -4), size + 8);
  let [low, high] = [1, 0];
  // The sums of so few bytes stay small integers, so the slow remainders can wait.
  for (let i = 0; i < content.length; low %= 65_521, high %= 65_521) {
    for (const end = Math.min(content.length, i + 2048); i < end; i++) high += low += content[i];
  }
  if (high * 65_536 + low !== checksum) throw damaged();
  return content;
}
