import { InputError, quote } from '../numerics/input-error';
import { checkBlob, type DataFile, openFile } from '../readers/formats/data-file';

/** What a file holds, as text or bytes; never its path. A `File` is a `Blob`. */
export type FileContent = string | ArrayBuffer | ArrayBufferView | Blob;

export function isFileContent(value: unknown): value is FileContent {
  const isBytes = value instanceof ArrayBuffer || ArrayBuffer.isView(value);
  return typeof value === 'string' || isBytes || value instanceof Blob;
}

export async function bytesOf(content: FileContent): Promise<Uint8Array> {
  if (!isFileContent(content))
    throw new InputError('A file must be given as text, as bytes or as a Blob.');
  if (typeof content === 'string') {
    if (/^.*\.[a-z]\w{1,4}$/i.test(content)) {
      throw new InputError(
        `${quote(content)} looks like a file’s name. Read the file, and give what it holds.`,
      );
    }
    return new TextEncoder().encode(content);
  }
  if (ArrayBuffer.isView(content))
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  await checkBlob(content);
  return new Uint8Array(await content.arrayBuffer());
}

export async function openOne(content: FileContent, unnamed: string): Promise<DataFile> {
  const name = content instanceof File ? content.name : unnamed;
  return openFile({ name, bytes: await bytesOf(content) });
}

/** Files are read in the order of their names, so those that have none are numbered. */
export function openFiles(contents: FileContent | FileContent[]): Promise<DataFile[]> {
  return Promise.all(
    [contents].flat().map(async (content, index, { length }) => {
      const unnamed = length > 1 ? `File ${index + 1}` : 'The data';
      return openOne(content, unnamed);
    }),
  );
}
