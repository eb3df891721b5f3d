import { isMat4 } from './mat4';
import { isMat5 } from './mat5';
import { checkNpyHead, isNpy } from './npy';
import type { Stored } from './stored';
import { latin1 } from './binary';
import { checkArraySize, checkSize, HEAD_BYTES } from '../limits';
import { isZip } from './zip';

export interface DataFile {
  name: string;
  bytes: Uint8Array;
  /** The reader of a format whose library is large, and so loaded only for such a file. */
  readArrays?(bytes: Uint8Array): Stored;
  /** Read it as the first releases did: with no heed to instruments' headers, clocks and units, or to variables that end early. */
  isLiteral?: boolean;
}

/** Refuses a file that is too large by its size and its first bytes, before the rest is read. */
export function checkHead(head: Uint8Array, size: number): void {
  const mayHoldArrays = [isHdf5, isNetcdf, isMat5, isMat4, isNpy, isZip].some((is) => is(head));
  (mayHoldArrays ? checkArraySize : checkSize)(size);
  checkNpyHead(head);
}

export async function checkBlob(blob: Blob): Promise<void> {
  checkHead(new Uint8Array(await blob.slice(0, HEAD_BYTES).arrayBuffer()), blob.size);
}

/** Loads whatever library the file's format needs, so that reading it need not wait. */
export async function openFile(file: DataFile): Promise<DataFile> {
  const unloaded = (format: string) => (cause: unknown) => {
    throw new Error(`the ${format} reader could not be loaded`, { cause });
  };
  if (isNetcdf(file.bytes)) {
    const { readNetcdf } = await import('./netcdf').catch(unloaded('netCDF'));
    return { ...file, readArrays: readNetcdf };
  }
  if (!isHdf5(file.bytes)) return file;
  const { loadHdf5 } = await import('./hdf5').catch(unloaded('HDF5'));
  return { ...file, readArrays: await loadHdf5() };
}

function isNetcdf(bytes: Uint8Array): boolean {
  return ['CDF\x01', 'CDF\x02'].includes(latin1(bytes.subarray(0, 4)));
}

/** The signature may follow a block of the writer's own, as it does in MATLAB's files. */
function isHdf5(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at = 2 * at || 512) {
    if (latin1(bytes.subarray(at, at + 8)) === '\x89HDF\r\n\x1a\n') return true;
  }
  return latin1(bytes.subarray(0, 10)) === 'MATLAB 7.3';
}
