import { bytesAt, damaged, latin1, viewAt } from './binary';
import { Census, fieldsOf, other, realPartOf, type Stored, textOf, unpack } from './stored';

const HEADER_BYTES = 20;
const TYPES = ['f8', 'f4', 'i4', 'i2', 'u2', 'u1'];
const [TEXT, SPARSE] = [1, 2];

/** The five words and the name before each matrix, or undefined if they cannot be such. */
function headerAt(bytes: Uint8Array, at: number) {
  if (at + HEADER_BYTES > bytes.length) return undefined;
  const view = viewAt(bytes, at, HEADER_BYTES);
  // The code's decimal digits are the byte order, 0, the type and the kind.
  const littleEndian = view.getUint32(0, true) < 1000;
  const [code, rows, columns, isComplex, nameLength] = [0, 4, 8, 12, 16].map((place) =>
    view.getUint32(place, littleEndian),
  );
  const digits = code - (littleEndian ? 0 : 1000);
  const [type, kind] = [TYPES[Math.floor(digits / 10)], digits % 10];
  const start = at + HEADER_BYTES + nameLength;
  const isSound = type && kind <= SPARSE && isComplex <= 1 && nameLength > 1 && nameLength < 256;
  if (!isSound || bytes[start - 1] !== 0) return undefined;
  const name = latin1(bytes.subarray(at + HEADER_BYTES, start - 1));
  const packing = { type, shape: [rows, columns], littleEndian, columnMajor: true };
  return { name, kind, isComplex, packing, start, size: rows * columns * Number(type[1]) };
}

/** The format has no signature, but no text begins as it does. */
export function isMat4(bytes: Uint8Array): boolean {
  return headerAt(bytes, 0) !== undefined;
}

/** What MATLAB writes with -v4, as many instruments do. */
export function readMat4(bytes: Uint8Array): Stored {
  const census = new Census();
  const variables: [string, Stored][] = [];
  for (let at = 0; at < bytes.length;) {
    census.add(1, 0);
    const header = headerAt(bytes, at);
    if (!header) throw damaged();
    const { name, kind, isComplex, packing, start, size } = header;
    const part = (k: number) => unpack(bytesAt(bytes, start + k * size, size), packing);
    const numbers = isComplex ? realPartOf(part(0), part(1)) : part(0);
    const value = kind === TEXT ? textOf(numbers) : numbers;
    variables.push([name, kind === SPARSE ? other('a sparse matrix') : value]);
    at = start + (1 + isComplex) * size;
  }
  return fieldsOf(variables);
}
