import { sum } from '../../numerics/statistics';
import { checkValues, HEAD_BYTES } from '../limits';
import { bytesAt, damaged, latin1, viewAt } from './binary';
import {
  fieldsOf,
  other,
  type Packing,
  realPartOf,
  sizeOf,
  type Stored,
  textOf,
  unpack,
} from './stored';
import { asDates } from './stored-dates';
import { isZip, openZip } from './zip';

/** A type such as '<f8' or '<M8[ms]'. */
const TYPE = String.raw`'([<>|=])([a-zA-Z])(\d*)(?:\[(\w+)\])?'`;
const SECONDS_IN = new Map(
  Object.entries({ W: 604_800, D: 86_400, h: 3600, m: 60, s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9 }),
);

export function isNpy(bytes: Uint8Array): boolean {
  return latin1(bytes.subarray(0, 6)) === '\x93NUMPY';
}

export function isNpz(bytes: Uint8Array): boolean {
  return isZip(bytes) && [...openZip(bytes).keys()].some((name) => name.endsWith('.npy'));
}

export function readNpz(bytes: Uint8Array): Stored {
  const zip = openZip(bytes);
  const files = [...zip].filter(([name]) => name.endsWith('.npy') && !name.startsWith('__MACOSX'));
  for (const [, unzip] of files) checkNpyHead(unzip(HEAD_BYTES));
  return fieldsOf(files.map(([name, unzip]) => [name.slice(0, -'.npy'.length), readNpy(unzip())]));
}

function shapeIn(header: string): number[] | undefined {
  const lengths = /'shape':\s*\(([\d\s,L]*)\)/.exec(header);
  return lengths ? (lengths[1].match(/\d+/g)?.map(Number) ?? []) : undefined;
}

/** Refuses an array that is too large, by its first bytes. */
export function checkNpyHead(head: Uint8Array): void {
  if (isNpy(head)) checkValues(sizeOf(shapeIn(latin1(head)) ?? []));
}

export function readNpy(bytes: Uint8Array): Stored {
  if (!isNpy(bytes)) throw damaged();
  const view = viewAt(bytes, 0, 12);
  const [start, length] =
    bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  const text = bytesAt(bytes, start, length).subarray(0, 100_000);
  const header = bytes[6] < 3 ? latin1(text) : new TextDecoder().decode(text);
  const order = /'fortran_order':\s*(True|False)/.exec(header);
  const shape = shapeIn(header);
  if (!order || !shape || shape.length > 32) throw damaged();
  const layout = { shape, columnMajor: order[1] === 'True' };
  const data = bytes.subarray(start + length);
  if (header.includes("'|O'")) return other('Python objects, which only Python can unpack');

  const plain = new RegExp(String.raw`'descr':\s*${TYPE}`).exec(header);
  if (plain)
    return fieldOf(data, plain.slice(1), layout, { start: 0, step: bytesIn(plain.slice(1)) });
  const members = [...header.matchAll(new RegExp(String.raw`\('([^']*)',\s*${TYPE}\)`, 'g'))];
  const sizes = members.map((member) => bytesIn(member.slice(2)));
  const step = sum(sizes);
  if (step * sizeOf(shape) !== data.length) return other('records with nested fields');
  return fieldsOf(
    members.map(([, name, ...type], k) => [
      name,
      fieldOf(data, type, layout, { start: sum(sizes.slice(0, k)), step }),
    ]),
  );
}

function bytesIn([, kind, count]: string[]): number {
  return Number(count) * (kind === 'U' ? 4 : 1);
}

function fieldOf(
  data: Uint8Array,
  [order, kind, count, unit]: string[],
  layout: Pick<Packing, 'shape' | 'columnMajor'>,
  { start, step }: { start: number; step: number },
): Stored {
  const packing = { ...layout, littleEndian: order !== '>' };
  const part = (type: string, skip = 0) =>
    unpack(data, { ...packing, type, field: { start: start + skip, step } });
  const size = Number(count);
  if (kind === 'c') return realPartOf(part(`f${size / 2}`), part(`f${size / 2}`, size / 2));
  if (kind === 'M' || kind === 'm')
    return inSeconds(part('i8'), kind === 'M', SECONDS_IN.get(unit));
  if (kind !== 'U' && kind !== 'S') return part(kind + count);
  if (step !== bytesIn([order, kind, count])) return other('text');
  const [type, shape] = [kind === 'U' ? 'u4' : 'u1', [sizeOf(layout.shape), size]];
  return textOf(unpack(data, { ...packing, type, shape, columnMajor: false }));
}

function inSeconds(counts: Stored, isDate: boolean, unit?: number): Stored {
  if (counts.kind !== 'numbers' || !unit) return other('dates in months or years');
  // The lowest integer stands for "not a time".
  const at = (i: number) => (counts.at(i) < -9.2e18 ? NaN : counts.at(i));
  const plain = { ...counts, at: (i: number) => at(i) * unit, integerAt: undefined };
  if (!isDate || unit >= 1) return plain;
  // Seconds since 1970 leave a double too few digits for their fractions.
  const perSecond = BigInt(Math.round(1 / unit));
  for (let i = sizeOf(counts.shape) - 1; i >= 0; i--) {
    if (Number.isNaN(at(i)) || counts.integerAt!(i) % perSecond === 0n) continue;
    const dated = asDates({ ...counts, at }, unit, 0);
    return { ...dated, dates: { ...dated.dates!, plain } };
  }
  return plain;
}
