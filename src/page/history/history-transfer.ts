import { database } from '../state/storage';
import { listRuns, readResults, storeRun } from './history';
import { readHistoryFile, writeHistoryFile } from '../../formats/history-file';

export async function exportHistory(): Promise<File> {
  const models = await database.all('models');
  const runs = (await listRuns()).flatMap(({ key, name, pinned, savedAt, dataFile }) => {
    const file = models.get(key)?.file;
    return file ? { name, pinned, savedAt, dataFile, model: JSON.parse(file) } : [];
  });
  return new File([writeHistoryFile(runs)], 'osg-history.json', { type: 'application/json' });
}

/** Adds all of the file's runs, or none if any is damaged. Resolves to their number. */
export async function importHistory(file: Blob): Promise<number> {
  const runs = readHistoryFile(await file.text());
  const files = runs.map(({ model }) => JSON.stringify(model));
  for (const [i, result] of (await readResults(files)).entries()) {
    await storeRun(result, { file: files[i] }, runs[i]);
  }
  return runs.length;
}
