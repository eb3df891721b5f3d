import { type Attribute, type Header, NetCDFReader, type Variable } from 'netcdfjs';
import { sum } from '../../numerics/statistics';
import { checkValues } from '../limits';
import { bytesAt, damaged } from './binary';
import { boundsOf, decodeVariable, type Description } from './netcdf-conventions';
import { Census, fieldsOf, other, sizeOf, type Stored, textOf, unpack } from './stored';

const TYPES = new Map(
  Object.entries({ byte: 'i1', char: 'u1', short: 'i2', int: 'i4', float: 'f4', double: 'f8' }),
);
/** A damaged length would otherwise have the library read a whole large file as one name. */
const LONGEST_HEADER = 4_000_000;
/** The count of records in a file that was written as a stream. */
const UNCOUNTED = 0xffff_ffff;

/**
 * Classic netCDF, with 32-bit or 64-bit offsets. The library reads only the header: it would give
 * each value as an object, bytes without their sign, and padding as values.
 */
export function readNetcdf(bytes: Uint8Array): Stored {
  const { variables = [], dimensions = [], recordDimension } = headerOf(bytes);
  new Census().add(variables.length, 0);
  const axesOf = (variable: Variable) =>
    variable.dimensions.map((id) => {
      if (!dimensions[id] || variable.dimensions.length > 32) throw damaged();
      return dimensions[id];
    });
  const slabShape = (variable: Variable) =>
    axesOf(variable)
      .slice(Number(variable.record))
      .map(({ size }) => size);
  const slabBytes = (variable: Variable) => sizeOf(slabShape(variable)) * +typeOf(variable)[1];

  // A record holds a slab of each record variable, padded to four bytes unless there is only one.
  const inRecords = variables.filter(({ record }) => record);
  const slabs = inRecords.map(slabBytes);
  const step = slabs.length === 1 ? slabs[0] : sum(slabs.map((size) => 4 * Math.ceil(size / 4)));
  const records =
    recordDimension.length === UNCOUNTED && step > 0
      ? Math.floor((bytes.length - inRecords[0].offset) / step)
      : recordDimension.length;
  if (records < 0 || records * sum(slabs) > bytes.length || slabs.includes(0)) throw damaged();

  function read(variable: Variable): Stored {
    const { offset, record } = variable;
    const [type, slab] = [typeOf(variable), slabBytes(variable)];
    const shape = [...(record ? [records] : []), ...slabShape(variable)];
    checkValues(sizeOf(shape));
    const data = record
      ? gathered(bytes, offset, records, slab, step)
      : bytesAt(bytes, offset, slab);
    const packing = { type, shape, littleEndian: false, columnMajor: false };
    if (variable.type === 'char')
      return shape.length === 2 ? textOf(unpack(data, packing)) : other('text');
    const array = unpack(data, packing);
    if (array.kind !== 'numbers') return array;
    const names = axesOf(variable).map(({ name }) => fromUtf8(name));
    return decodeVariable(array, {
      ...{ type, dimensions: names, isNetcdf: true },
      attribute: attributesOf(variable),
    });
  }

  const bounds = new Set(variables.flatMap((own) => boundsOf({ attribute: attributesOf(own) })));
  return fieldsOf(
    variables
      .filter(({ name }) => !bounds.has(fromUtf8(name)))
      .map((variable) => [fromUtf8(variable.name), read(variable)]),
  );
}

function headerOf(bytes: Uint8Array): Pick<Header, 'recordDimension'> & Partial<Header> {
  try {
    return new NetCDFReader(new Uint8Array(bytes.subarray(0, LONGEST_HEADER))).header;
  } catch {
    throw damaged();
  }
}

function typeOf({ type }: Variable): string {
  const code = TYPES.get(type);
  if (!code) throw damaged();
  return code;
}

/** A record variable's slabs, end to end. */
function gathered(bytes: Uint8Array, start: number, count: number, slab: number, step: number) {
  if (count === 0) return new Uint8Array();
  const spread = bytesAt(bytes, start, (count - 1) * step + slab);
  if (slab === step) return spread;
  const data = new Uint8Array(count * slab);
  for (let i = 0; i < count; i++) data.set(spread.subarray(i * step, i * step + slab), i * slab);
  return data;
}

function attributesOf(variable: Variable): Description['attribute'] {
  return (wanted) => {
    const found = (variable.attributes as Attribute[]).find(({ name }) => name === wanted);
    if (!found) return undefined;
    const { type, value } = found;
    const values = [value].flat();
    if (type === 'byte') return { values: [...Int8Array.from(values)], isFloat: false };
    const isFloat = type === 'float' || type === 'double';
    return { values: type === 'char' ? [fromUtf8(String(value))] : values, isFloat };
  };
}

/** The library makes a character of each byte. */
function fromUtf8(text: string): string {
  return new TextDecoder().decode(Uint8Array.from(text, (letter) => letter.charCodeAt(0)));
}
