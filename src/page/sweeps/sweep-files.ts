import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { mergeResults, type TextFile } from '../../formats/merge-results';
import { resultFileName, writeResultFile } from '../../formats/sweep-result';
import { InputError, quote } from '../../numerics/input-error';
import { dismissMessages } from '../kit/notices';
import { database } from '../state/storage';
import { showSweep } from './sweep-draft';
import { rememberSweep } from './sweep-run';
import { useSweep } from './sweep-state';

/** Far more than any result takes; a larger file is read only this far, and found truncated. */
const LARGEST_RESULT = 1e6;

async function textsOf(file: File): Promise<TextFile[]> {
  if (!/\.zip$/i.test(file.name))
    return [{ name: file.name, text: await file.slice(0, LARGEST_RESULT).text() }];
  try {
    const entries = unzipSync(new Uint8Array(await file.arrayBuffer()), {
      filter: ({ name, originalSize }) => name.endsWith('.json') && originalSize <= LARGEST_RESULT,
    });
    return Object.entries(entries).map(([name, bytes]) => ({ name, text: strFromU8(bytes) }));
  } catch {
    throw new InputError(`${quote(file.name)} is not a whole zip file. Save or copy it again.`);
  }
}

/** Shows the sweep that most of the files belong to, with any of its runs that were known before. */
export async function openSweepFiles(files: File[]): Promise<void> {
  dismissMessages();
  const texts = (await Promise.all(files.map(textsOf))).flat();
  const { plan, results, foreign, unreadable } = mergeResults(texts);
  await database.put('sweepResults', results);
  await showSweep(plan.sweep);
  if (useSweep.getState().plan?.id !== plan.id) return;
  useSweep.setState((state) => ({
    results: new Map([...state.results, ...results]),
    strayFiles: { foreign, unreadable },
  }));
  await rememberSweep();
}

/** The files that the command would have written, which it can go on from. */
export function zipSweep(): File {
  const { plan, results } = useSweep.getState();
  const files = [...results].map(([id, summary]) => [
    resultFileName(id),
    strToU8(writeResultFile(plan!.sweep, summary)),
  ]);
  const zipped = new Uint8Array(zipSync(Object.fromEntries(files)));
  return new File([zipped], `sweep-${plan!.id.slice(0, 8)}.zip`, { type: 'application/zip' });
}
