import { Dataset, type Entity, File, Group, type Metadata, ready, type Reference } from 'h5wasm';
import { InputError, isInputError } from '../../numerics/input-error';
import { damaged, latin1 } from './binary';
import { checkArraySize, checkValues } from '../limits';
import { MATLAB_OBJECT } from './mat5';
import { boundsOf, decodeVariable, type Description } from './netcdf-conventions';
import {
  arrayOf,
  cellOf,
  Census,
  fieldsOf,
  other,
  rangeOf,
  realPartOf,
  sizeOf,
  type Stored,
  structOf,
  textOf,
  unpack,
} from './stored';

type Library = Awaited<typeof ready>;

const [INTEGER, FLOAT, STRING, COMPOUND, REFERENCE, ENUM] = [0, 1, 3, 6, 7, 8];
/** Deflate, shuffle, checksums, szip, n-bit and scale-offset. Others are plug-ins. */
const LAST_BUILT_IN_FILTER = 6;
/** The library's memory never shrinks, so a large array passes through it in slabs of this size. */
const SLAB_BYTES = 2 ** 25;
let opened = 0;

/** HDF5, as h5py, netCDF-4, MATLAB's -v7.3 and Octave's -hdf5 write it. */
export async function loadHdf5(): Promise<(bytes: Uint8Array) => Stored> {
  const library = await ready;
  // Otherwise a failed read only prints, and leaves rubbish in the buffer.
  library.activate_throwing_error_handler();
  return (bytes) => {
    // The library sees only this file system in memory, so no link in a file leads outside it.
    const path = `/${opened++}.h5`;
    library.FS.writeFile(path, bytes, { canOwn: true } as object);
    try {
      const file = new File(path, 'r');
      try {
        return new Hdf5Reader(library, file, latin1(bytes.subarray(0, 6)) === 'MATLAB').read();
      } finally {
        file.close();
      }
    } catch (error) {
      throw isInputError(error) ? error : damaged();
    } finally {
      library.FS.unlink(path);
    }
  };
}

class Hdf5Reader {
  private readonly census = new Census();
  private bytes = 0;
  private targets?: Map<string, Entity | null>;
  /** MATLAB and Octave keep their own order of elements, and list the axes backwards. */
  private columnMajor: boolean;
  private readonly isNetcdf: boolean;

  constructor(
    private readonly library: Library,
    private readonly file: File,
    isMatlab: boolean,
  ) {
    this.columnMajor = isMatlab;
    this.isNetcdf = '_NCProperties' in file.attrs;
  }

  read(): Stored {
    return this.value(this.file, 0);
  }

  private value(entity: Entity | null | undefined, depth: number): Stored {
    this.census.add(1, depth);
    if (!(entity instanceof Group || entity instanceof Dataset)) return other('a link');
    const { attrs } = entity;
    if (attrs.MATLAB_object_decode) return MATLAB_OBJECT;
    if (attrs.MATLAB_sparse) return other('a sparse matrix');
    if (attrs.MATLAB_empty || attrs.OCTAVE_EMPTY_MATRIX) return arrayOf([], [0, 0]);
    if (entity instanceof Group) {
      return attrs.OCTAVE_NEW_FORMAT ? this.octave(entity, depth) : this.group(entity, depth);
    }
    if (entity.metadata.type === REFERENCE) {
      if (!attrs.MATLAB_class) return other('references');
      return cellOf(this.referred(entity, depth), this.shapeOf(entity));
    }
    const value = this.dataset(entity);
    if (attrs.MATLAB_class?.value === 'char') return textOf(value);
    if (value.kind !== 'numbers') return value;
    const isNetcdf = this.isNetcdf || '_Netcdf4Dimid' in attrs || 'DIMENSION_LIST' in attrs;
    const dimensions = attrs.DIMENSION_LIST
      ? value.shape.map((_, axis) => entity.get_attached_scales(axis)[0]?.split('/').at(-1) ?? '')
      : [];
    const type = typeOf(entity.metadata);
    if (!type) return value;
    return decodeVariable(value, { type, dimensions, isNetcdf, attribute: attributesOf(entity) });
  }

  private group(group: Group, depth: number): Stored {
    const all = membersOf(group).filter(([name]) => !name.startsWith('#'));
    const members = this.columnMajor ? all : measuredAmong(all);
    // In a struct array, each field is a bare list of references.
    const lists = members.flatMap(([name, member]): [string, Dataset][] =>
      member instanceof Dataset && member.metadata.type === REFERENCE && !member.attrs.MATLAB_class
        ? [[name, member]]
        : [],
    );
    if (this.columnMajor && lists.length > 0 && lists.length === members.length) {
      return structOf(lists.map(([name, list]) => [name, this.referred(list, depth)]));
    }
    return fieldsOf(members.map(([name, member]) => [name, this.value(member, depth + 1)]));
  }

  /** Octave wraps each value in a group, beside the name of its type. */
  private octave(group: Group, depth: number): Stored {
    this.columnMajor = true;
    const type = String((group.get('type') as Dataset).value);
    const value = this.value(group.get('value'), depth + 1);
    if (type.endsWith('string')) return textOf(value);
    if (value.kind !== 'fields' || type === 'scalar struct') return value;
    const fields = [...value.fields];
    const numbersIn = (part?: Stored) =>
      part?.kind === 'numbers'
        ? Array.from({ length: Math.min(32, sizeOf(part.shape)) }, (_, i) => part.at(i))
        : [];
    if (type === 'cell') {
      const shape = numbersIn(value.fields.get('dims')).reverse();
      const items = fields.filter(([name]) => name !== 'dims').map(([, item]) => item);
      if (items.length !== sizeOf(shape)) throw damaged();
      return cellOf(items, shape);
    }
    if (type === 'struct') {
      return structOf(
        fields.map(([name, cell]) => [name, cell.kind === 'items' ? cell.items : []]),
      );
    }
    if (!type.endsWith('range')) return other(`an Octave ${type.slice(0, 40)}`);
    const [base, limit, step] = fields.flatMap(([, part]) => numbersIn(part));
    return rangeOf(base, limit, step);
  }

  private referred(list: Dataset, depth: number): Stored[] {
    this.census.add(sizeOf(this.shapeOf(list)), depth);
    // The library would search the whole file for each reference.
    const keyOf = ({ ref_data }: Reference) => ref_data.join();
    this.targets ??= new Map(
      membersOf(this.file.get('#refs#') as Group).map(([, target]) => [
        keyOf((target as Group).create_reference()),
        target,
      ]),
    );
    const references = [list.value].flat() as Reference[];
    return references.map((to) => this.value(this.targets!.get(keyOf(to)), depth + 1));
  }

  private shapeOf({ shape }: Dataset): number[] {
    return (this.columnMajor ? shape?.toReversed() : shape) ?? [0];
  }

  private dataset(dataset: Dataset): Stored {
    const { type, size, compound_type: compound } = dataset.metadata;
    const shape = this.shapeOf(dataset);
    if (sizeOf(shape) === 0) return arrayOf([], [0, 0]);
    if (![INTEGER, FLOAT, ENUM, COMPOUND, STRING].includes(type)) return other('unusual values');
    if (dataset.metadata.virtual_sources) return other('a view of other files');
    checkArraySize((this.bytes += sizeOf(shape) * size), true);
    checkValues(sizeOf(shape));
    if (type === STRING) {
      if (sizeOf(shape) > 2000) return other('text');
      return { kind: 'text', lines: [dataset.value].flat().map(String) };
    }
    const filter = dataset.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
    if (filter) return other(`numbers packed with ${filter.name.slice(0, 20)}, not with gzip`);
    const bytes = this.bytesOf(dataset, sizeOf(shape) * size);
    const { columnMajor } = this;
    // The library turns the bytes round only where all of a record's numbers are big-endian.
    const numbers = (compound?.members ?? [dataset.metadata]).filter(typeOf);
    const isSwapped = numbers.every(({ littleEndian }) => !littleEndian);
    const part = (member: Metadata, start: number) =>
      unpack(bytes, {
        ...{ type: typeOf(member), shape, columnMajor, field: { start, step: size } },
        littleEndian: member.littleEndian || isSwapped,
      });
    if (!compound) return part(dataset.metadata, 0);
    const parts = compound.members.map((member): [string, Stored] => [
      member.name,
      part(member, member.offset),
    ]);
    const isComplex = /^(r,i|real,imag)$/.test(parts.map(([name]) => name).join());
    return isComplex ? realPartOf(parts[0][1], parts[1][1]) : fieldsOf(parts);
  }

  /** The library's own `value` makes an array of each record, and cannot read half precision. */
  private bytesOf({ file_id, path, metadata }: Dataset, length: number): Uint8Array {
    const { library } = this;
    const shape = metadata.shape!;
    const [rows = 1] = shape;
    const [rowBytes, chunk] = [length / rows, metadata.chunks?.[0] ?? 1];
    // Whole chunks, or each would be unpacked once for every slab that cuts it.
    const slab = Math.min(rows, chunk * Math.ceil(SLAB_BYTES / rowBytes / chunk));
    const pointer = library._malloc(slab * rowBytes);
    if (!pointer)
      throw new InputError('There is too little memory. Save only the arrays you need.');
    try {
      const bytes = new Uint8Array(length);
      for (let row = 0; row < rows; row += slab) {
        const count = Math.min(slab, rows - row);
        const each = (first: number, rest: (length: number) => number) =>
          slab === rows ? null : [first, ...shape.slice(1).map(rest)].map(BigInt);
        const [counts, starts, steps] = [
          each(count, (n) => n),
          each(row, () => 0),
          each(1, () => 1),
        ];
        library.get_dataset_data(file_id, path, counts, starts, steps, BigInt(pointer));
        bytes.set(library.HEAPU8.subarray(pointer, pointer + count * rowBytes), row * rowBytes);
      }
      return bytes;
    } finally {
      library._free(pointer);
    }
  }
}

function membersOf(group: Group): [string, Entity | null][] {
  return group.keys().map((name) => [name, group.get(name)]);
}

function attributesOf({ attrs }: Dataset): Description['attribute'] {
  return (name) => {
    if (!attrs[name]) return undefined;
    const { value, metadata } = attrs[name];
    const list = typeof value === 'object' ? Array.from((value ?? []) as unknown[]) : [value];
    const values = list.map((item) => (typeof item === 'string' ? item : Number(item)));
    return { values, isFloat: metadata.type === FLOAT };
  };
}

/** netCDF-4 keeps a dimension that has no coordinates as a dataset of zeros. Those are left out, as are cell bounds. */
function measuredAmong(members: [string, Entity | null][]): [string, Entity | null][] {
  const unmeasured = new Set(
    members.flatMap(([name, member]) => {
      if (!(member instanceof Dataset)) return [];
      const attribute = attributesOf(member);
      const note = String(attribute('NAME')?.values[0]);
      return note.startsWith('This is a netCDF dimension but not') ? name : boundsOf({ attribute });
    }),
  );
  return members
    .filter(([name]) => !unmeasured.has(name))
    .map(([name, member]) => [name.replace(/^_nc4_non_coord_/, ''), member]);
}

function typeOf({ type, size, signed }: Metadata): string {
  if (type === FLOAT) return `f${size}`;
  return type === INTEGER || type === ENUM ? `${signed ? 'i' : 'u'}${size}` : '';
}
