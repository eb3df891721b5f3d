import * as z from 'zod/mini';
import { InputError } from '../numerics/input-error';
import { readStored, type StoredFormat, writeStored } from './stored-json';

/** The last moment that a Date can hold. */
const LATEST = 8.64e15;

const CONTENT = z.object({
  runs: z.array(
    z.object({
      name: z.string(),
      pinned: z.boolean(),
      savedAt: z.number().check(z.nonnegative(), z.lte(LATEST)),
      dataFile: z.optional(z.string()),
      /** A model file, with a version of its own. */
      model: z.record(z.string(), z.unknown()),
    }),
  ),
});

type ExportedRun = z.infer<typeof CONTENT>['runs'][number];

const HISTORY_FILE: StoredFormat<z.infer<typeof CONTENT>> = {
  name: 'history file',
  tag: 'osg-playground-history',
  schema: CONTENT,
  complaints: {
    foreign: 'This is not a history file. Choose one that “Export all” saved.',
    cutOff: 'This file is not whole JSON, and may have been cut off. Export it again.',
    damaged: (fault) => new InputError(`This history file is damaged: ${fault}. Export it again.`),
  },
};

export function writeHistoryFile(runs: ExportedRun[]): string {
  return writeStored(HISTORY_FILE, { runs });
}

/** Throws an InputError that names the fault. */
export function readHistoryFile(text: string): ExportedRun[] {
  return readStored(HISTORY_FILE, text).runs;
}
