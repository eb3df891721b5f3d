import { InputError } from '../numerics/input-error';
import { latin1 } from './formats/binary';
import { checkHead, type DataFile } from './formats/data-file';
import { isMat4, readMat4 } from './formats/mat4';
import { isMat5, readMat5 } from './formats/mat5';
import { isNpy, isNpz, readNpy, readNpz } from './formats/npy';
import { isOctaveText, readOctaveText } from './formats/octave-text';
import { fieldsOf, type Stored } from './formats/stored';
import { withoutDates } from './formats/stored-dates';
import { textGrid } from './formats/text/text-grid';
import { odsSheets } from './formats/workbooks/ods';
import { sheetGrid } from './formats/workbooks/sheets';
import { xlsxSheets } from './formats/workbooks/xlsx';
import { isZip, openZip } from './formats/zip';
import { HEAD_BYTES } from './limits';
import type { ReadOptions } from './options';
import { gridTable } from './tables/grid-table';
import type { Grid, Table } from './tables/table';
import { withTimesDown } from './tables/times-across';
import { withoutUnits } from './tables/unit-cells';
import type { Warnings } from './warnings';

const REFUSALS = [
  ['Octave-1-', "This is Octave's own binary format. Save it again with save -v7."],
  ['CDF\x05', 'This is netCDF with 64-bit data (CDF-5). Convert it with nccopy -k nc4.'],
  ['\xd0\xcf\x11\xe0', 'This is an old or locked Excel file. Save it as .xlsx with no password.'],
  ['\x1f\x8b', 'This file is compressed with gzip. Unpack it first.'],
  ['%PDF', 'This is a PDF. Save its table as CSV.'],
];

const ARRAY_FORMATS: [is: (bytes: Uint8Array) => boolean, read: (bytes: Uint8Array) => Stored][] = [
  [isMat5, readMat5],
  [isMat4, readMat4],
  [isOctaveText, readOctaveText],
  [isNpy, (bytes) => fieldsOf([['x', readNpy(bytes)]])],
  [isNpz, readNpz],
];

/** What a file holds, before anything is known of its meaning. */
export type Content = { arrays: Stored } | { table: Table };

/** A file may be read in several ways, and is unpacked only once. */
const unpacked = new WeakMap<DataFile, Stored>();

/** Goes by a file's content, since pasted text has no name and extensions mislead. */
export function readContent(file: DataFile, options: ReadOptions, warnings: Warnings): Content {
  const arrays = readArrays(file);
  if (arrays) return { arrays: file.isLiteral ? withoutDates(arrays) : arrays };
  const grid = gridOf(file, options, warnings);
  if (file.isLiteral) return { table: gridTable({ ...grid, isLiteral: true }, options, warnings) };
  const upright = withTimesDown(grid, options, warnings);
  return { table: gridTable(withoutUnits(upright), options, warnings) };
}

/** What a file of arrays holds, or undefined for any other file. */
export function readArrays(file: DataFile): Stored | undefined {
  const { bytes, readArrays: loaded } = file;
  if (!loaded) checkHead(bytes.subarray(0, HEAD_BYTES), bytes.length);
  const arrays =
    unpacked.get(file) ?? (loaded ?? ARRAY_FORMATS.find(([is]) => is(bytes))?.[1])?.(bytes);
  if (arrays) unpacked.set(file, arrays);
  return arrays;
}

function gridOf(file: DataFile, options: ReadOptions, warnings: Warnings): Grid {
  const { bytes } = file;
  const head = latin1(bytes.subarray(0, 16));
  const refusal = REFUSALS.find(([signature]) => head.startsWith(signature));
  if (refusal) throw new InputError(refusal[1]);
  if (!isZip(bytes)) return textGrid(file, options, warnings);
  const zip = openZip(bytes);
  const sheets = odsSheets(zip) ?? xlsxSheets(zip);
  const inOrder = file.isLiteral ? sheets?.map((sheet) => ({ ...sheet, isHidden: false })) : sheets;
  if (inOrder) return sheetGrid(inOrder, options, warnings);
  throw new InputError(
    'This archive is not .xlsx, .ods or .npz. Unpack it, or save its table as .xlsx or CSV.',
  );
}
