import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { openDB } from 'idb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { loadWasmEngine } from '../../engines/load-engine';
import { experimentOfLink } from '../../experiment/links/link';
import { readModelFile } from '../../formats/read-model-file';
import { Run } from '../../jobs/run';
import { datasetOf } from '../../kinds';
import { sweepOfLink } from '../../sweeps/sweep';
import { Database, DATABASE_NAME } from './database';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const RUN = { name: '', pinned: false, savedAt: 1, summary: {} };

function openTab() {
  const troubles = [];
  return { troubles, database: new Database((trouble) => troubles.push(trouble)) };
}

async function store(records) {
  await openTab().database.all('runs');
  const database = await openDB(DATABASE_NAME);
  for (const [key, record] of records) await database.put(record.shelf, record, key);
  return database;
}

beforeEach(() => void vi.stubGlobal('indexedDB', new IDBFactory()));
afterEach(() => void vi.restoreAllMocks());

test('two tabs that change one run at once both have their way', async () => {
  const [first, second] = [openTab().database, openTab().database];
  await first.put('runs', new Map([['__proto__', RUN]]));
  await second.all('runs');
  await Promise.all([
    first.change('runs', ['__proto__'], (run) => ({ ...run, name: 'Mine' })),
    second.change('runs', ['__proto__'], (run) => ({ ...run, pinned: true })),
  ]);
  expect(await openTab().database.get('runs', '__proto__')).toMatchObject({
    name: 'Mine',
    pinned: true,
  });
});

test('full storage is said, and loses neither old work nor new', async () => {
  const { database, troubles } = openTab();
  await database.put('runs', new Map([['old', RUN]]));
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('No room.', 'QuotaExceededError');
  });
  await database.put('runs', new Map([['new', RUN]]));
  expect(troubles).toEqual([expect.stringContaining('is full')]);
  expect([...(await database.all('runs')).keys()]).toEqual(['old', 'new']);
  await database.remove('runs', ['old', 'new']);
  expect((await database.all('runs')).size).toBe(0);
});

test('what a newer version stored is left alone', async () => {
  const record = { version: 99, shelf: 'runs', value: 'unknown' };
  const stored = await store([['a', record]]);
  const { database, troubles } = openTab();
  expect((await database.all('runs')).size).toBe(0);
  await database.put('runs', new Map([['a', RUN]]));
  expect(troubles[0]).toContain('newer version');
  expect(await stored.get('runs', 'a')).toEqual(record);
});

test('storage of version 1 is read, and its race goes on', async () => {
  const revive = (_, value) => (value?.typed ? globalThis[value.typed].from(value.items) : value);
  await store(JSON.parse(fixture('storage-v1.json'), revive));
  const { database, troubles } = openTab();
  const only = async (name) => [...(await database.all(name)).values()][0];

  const { meanError } = readModelFile((await only('models')).file).figures;
  expect((await only('runs')).summary.meanError).toBe(meanError);
  expect((await only('sweepResults')).status).toBe('done');
  expect(sweepOfLink((await only('sweeps')).link).axes).toEqual([{ name: 'q', values: [2] }]);

  const { link, checkpoints } = await only('races');
  const experiment = experimentOfLink(link);
  const [dataset, engine] = [datasetOf(experiment), await loadWasmEngine()];
  const run = await Run.start(experiment, 'gdsg', dataset, engine, checkpoints.gdsg);
  await run.advance(1);
  expect([run.step, run.diverged, troubles]).toEqual([2, false, []]);
});

test('a connection that the browser has closed is opened again', async () => {
  const opened = vi.spyOn(indexedDB, 'open');
  const { database, troubles } = openTab();
  await database.all('runs');
  opened.mock.results[0].value.result.close();
  await database.put('runs', new Map([['a', RUN]]));
  expect([troubles, await openTab().database.get('runs', 'a')]).toEqual([[], RUN]);
});
