import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Result } from '../experiment/result';
import { readModelFile } from '../formats/read-model-file';
import { InputError, within } from '../numerics/input-error';
import { checkHead, type DataFile, openFile } from '../readers/formats/data-file';
import { decodeText } from '../readers/formats/text/decode-text';
import { checkSize, HEAD_BYTES } from '../readers/limits';

const FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'a part of the path is a file, not a folder. Check the path',
  EEXIST: 'it is a file. Name a folder',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied. Change its permissions, or choose another',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Make room, or choose another place',
  ENAMETOOLONG: 'the name is too long. Check the path',
};

/** Turns a refusal of the file system into an InputError. */
function attempt<T>(verb: string, path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new InputError(`Cannot ${verb} "${path}": ${FAULTS[code] ?? message}.`);
  }
}

/** `check` may refuse the file by its first bytes and its size. A pipe has neither. */
function readBytes(path: string, check: typeof checkHead): Uint8Array {
  return attempt('read', path, () => {
    const descriptor = fs.openSync(path, 'r');
    try {
      const { size } = fs.fstatSync(descriptor);
      const head = new Uint8Array(HEAD_BYTES);
      if (size > HEAD_BYTES) fs.readSync(descriptor, head, { position: 0 });
      within(path, () => check(head, size));
      return fs.readFileSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

export function openDataFile(path: string): Promise<DataFile> {
  return openFile({ name: path, bytes: readBytes(path, checkHead) });
}

export function readText(path: string): string {
  const bytes = readBytes(path, (_, size) => checkSize(size));
  return within(path, () => decodeText(bytes));
}

export function readModel(path: string): Result {
  const text = readText(path);
  return within(path, () => readModelFile(text));
}

export function makeFolder(path: string): void {
  attempt('make the folder', path, () => fs.mkdirSync(path, { recursive: true }));
}

export function listFolder(path: string): string[] {
  return attempt('read', path, () => fs.readdirSync(path));
}

/** Unique among the machines that share a folder. */
function draftFor(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 40)}.${randomUUID()}.tmp`);
}

/** Refuses now what could not be saved after a long run. */
export function checkWritable(path: string): void {
  attempt('write', path, () => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (/(^|[/\\])$/.test(path) || (existing && !existing.isFile())) {
      throw new InputError(`Cannot write "${path}": it is a folder or a device. Name a file.`);
    }
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    const draft = draftFor(path);
    fs.writeFileSync(draft, '');
    fs.rmSync(draft);
  });
}

/** The file is either as it was or whole, whenever the process is killed. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  attempt('write', path, () => {
    const draft = draftFor(path);
    try {
      fs.writeFileSync(draft, content, { flush: true });
      fs.renameSync(draft, path);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}
