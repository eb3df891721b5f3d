import { create } from 'zustand';
import type { Measurements } from '../../data/measurements';
import { type Result, summarise } from '../../experiment/result';
import { writeModelFile } from '../../formats/model-file';
import { InputError } from '../../numerics/input-error';
import { runId } from '../../sweeps/plan';
import type { PastRun } from '../state/database';
import { keptFiles } from '../state/kept-measurements';
import { openResults, readModels } from '../state/models';
import { askToPersist } from '../state/persistence';
import { database } from '../state/storage';

export type KeyedRun = PastRun & { key: string };

/** Rises whenever this tab or another has changed the history. */
export const useHistoryRevision = create(() => 0);

const tabs = new BroadcastChannel('osg-playground-history');
const revise = (): void => useHistoryRevision.setState((revision) => revision + 1);
tabs.addEventListener('message', revise);

export function announceChange(): void {
  revise();
  tabs.postMessage(null);
}

/** Runs that agree to the last digit share a key, so that a repeat is stored once. */
export function keyOf({ model, steps, figures }: Result): string {
  return [runId(model.experiment, model.loss), steps, figures.meanError].join('/');
}

/** Pinned runs first, and then the newest. */
export async function listRuns(): Promise<KeyedRun[]> {
  return [...(await database.all('runs'))]
    .map(([key, run]) => ({ ...run, key }))
    .sort((a, b) => Number(b.pinned) - Number(a.pinned) || b.savedAt - a.savedAt);
}

/** A run that is there already keeps its name and its pin. */
export async function storeRun(
  result: Result,
  model: { file: string; measurements?: Measurements },
  { name = '', pinned = false, savedAt = Date.now(), dataFile }: Partial<PastRun> = {},
): Promise<void> {
  const keys = [keyOf(result)];
  await database.change('models', keys, (old) => ({
    ...model,
    measurements: model.measurements ?? old?.measurements,
  }));
  await database.change('runs', keys, (old) => ({
    name: old?.name || name,
    pinned: old?.pinned || pinned,
    savedAt: Math.max(savedAt, old?.savedAt ?? 0),
    summary: summarise(result),
    dataFile: dataFile ?? old?.dataFile,
  }));
  announceChange();
}

function nameOfFiles([{ name }, ...others]: File[]): string {
  return others.length > 0 ? `${name} and ${others.length} more` : name;
}

export async function keepRun(result: Result, measurements?: Measurements): Promise<void> {
  // The file is written on this thread, since a reload could lose the run while a worker starts.
  const file = writeModelFile(result);
  const { data } = result.model.experiment;
  const sources = data ? await keptFiles(data) : undefined;
  const dataFile = sources && nameOfFiles(sources);
  await storeRun(result, { file, measurements }, { dataFile });
}

export async function labelRun(
  key: string,
  label: Partial<Pick<PastRun, 'name' | 'pinned'>>,
): Promise<void> {
  if (label.pinned) askToPersist();
  await database.change('runs', [key], (run) => run && { ...run, ...label });
  announceChange();
}

interface Deletion {
  count: number;
  undo(): Promise<void>;
}

/** What has been deleted since the page opened, the latest last. */
export const useDeletions = create<Deletion[]>(() => []);

export async function deleteRuns(runs: KeyedRun[]): Promise<void> {
  const keys = runs.map(({ key }) => key);
  const models = await Promise.all(keys.map((key) => database.get('models', key)));
  await database.remove('runs', keys);
  await database.remove('models', keys);
  announceChange();
  const deletion = {
    count: runs.length,
    async undo(): Promise<void> {
      useDeletions.setState((all) => all.filter((other) => other !== deletion), true);
      await database.change('models', keys, (_, key) => models[keys.indexOf(key)]);
      await database.put('runs', new Map(runs.map(({ key, ...run }) => [key, run])));
      announceChange();
    },
  };
  useDeletions.setState((all) => [...all, deletion], true);
}

export function readResults(files: string[]): Promise<Result[]> {
  return readModels(files.map((file) => new Blob([file])));
}

/** Reads these runs, leaving out any that has been deleted meanwhile. */
export async function resultsOf(keys: string[]): Promise<Result[]> {
  const models = await Promise.all(keys.map((key) => database.get('models', key)));
  return readResults(models.flatMap((model) => model?.file ?? []));
}

/** Resolves to whether the page now shows them. */
export async function reopenRuns(keys: string[]): Promise<boolean> {
  const results = await resultsOf(keys);
  if (results.length === 0) throw new InputError('This run is no longer in the history.');
  const measurements = (await database.get('models', keys[0]))?.measurements;
  return openResults(results, 'opened', { measurements });
}
