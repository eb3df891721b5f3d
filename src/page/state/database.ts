import { type IDBPDatabase, openDB } from 'idb';
import { currentVersion, migrate } from '../../experiment/migrations';
import type { Summary } from '../../experiment/result';
import type { Checkpoint } from '../../jobs/run';
import type { MethodName } from '../../methods';
import { isInputError } from '../../numerics/input-error';
import type { Measured } from '../../data/measured-fields';
import type { Measurements } from '../../data/measurements';

/** Measurements are stored with what was made from them, since a link may hold only their fingerprint. */
interface WithData {
  measurements?: Measurements;
}

export interface PastRun {
  /** Empty until the user gives one. */
  name: string;
  pinned: boolean;
  savedAt: number;
  summary: Summary;
  /** The name of the file that its measurements came from, if that is known. */
  dataFile?: string;
}

export interface SavedRace extends WithData {
  link: string;
  savedAt: number;
  checkpoints: Partial<Record<MethodName, Checkpoint>>;
  /** The keys of its finished runs. */
  finished: string[];
}

export interface SavedSweep extends WithData {
  link: string;
  title: string;
  savedAt: number;
  finished: boolean;
}

/** All that the browser keeps. A run and its model file have the same key. */
interface Contents {
  runs: PastRun;
  models: WithData & { file: string };
  races: SavedRace;
  sweeps: SavedSweep;
  sweepResults: Summary;
  /** The imports, by an experiment's `data`. Listing them reads little: only older entries hold their series. */
  measurements: { measurements?: Measurements; savedAt: number; bytes?: number };
  /** Each import's measurements. Despite its name, this store holds series too. */
  fields: Measured;
  files: { name: string; bytes: ArrayBuffer }[];
}

type StoreName = keyof Contents;
type Stored = Record<string, unknown>;
/** Gives a key's new value from its old one; undefined removes it. */
type Change<S extends StoreName> = (
  old: Contents[S] | undefined,
  key: string,
) => Contents[S] | undefined;

export const DATABASE_NAME = 'osg-playground';
/** A later store gets a database of its own, since an old tab would block an upgrade. */
const HOMES: Record<StoreName, string> = {
  runs: DATABASE_NAME,
  models: DATABASE_NAME,
  races: DATABASE_NAME,
  sweeps: DATABASE_NAME,
  sweepResults: DATABASE_NAME,
  measurements: `${DATABASE_NAME}-measurements`,
  fields: `${DATABASE_NAME}-fields`,
  files: `${DATABASE_NAME}-files`,
};
const STORE_NAMES = Object.keys(HOMES) as StoreName[];
/** What using a connection throws once the browser has closed it, as Safari does to idle tabs. */
const CLOSED = ['InvalidStateError', 'UnknownError'];

function unwrap<S extends StoreName>(stored?: Stored): Contents[S] | undefined {
  return stored && (migrate('browser storage', stored.version, stored).value as Contents[S]);
}

function describeTrouble(error: unknown): string {
  if (isInputError(error)) return error.message;
  const isFull = error instanceof Error && error.name === 'QuotaExceededError';
  return isFull
    ? 'The browser’s storage is full, so new work is kept only until this page closes. Export your history, and delete some runs to make room.'
    : 'The browser’s storage is blocked, so work is kept only until this page closes. Export your history to keep it.';
}

/** IndexedDB that never fails: what it cannot keep stays in memory, and `onTrouble` says why. */
export class Database {
  private readonly opened = new Map<string, Promise<IDBPDatabase>>();
  private readonly memory = new Map(STORE_NAMES.map((name) => [name, new Map<string, unknown>()]));

  constructor(private readonly onTrouble: (message: string) => void) {}

  async get<S extends StoreName>(name: S, key: string): Promise<Contents[S] | undefined> {
    const stored = await this.attempt(name, async (database) =>
      unwrap<S>(await database.get(name, key)),
    );
    return this.inMemory(name).get(key) ?? stored;
  }

  async all<S extends StoreName>(name: S): Promise<Map<string, Contents[S]>> {
    const found = new Map<string, Contents[S]>();
    await this.attempt(name, async (database) => {
      const { store } = database.transaction(name);
      const [keys, records] = await Promise.all([store.getAllKeys(), store.getAll()]);
      for (const [i, key] of keys.entries()) {
        try {
          found.set(String(key), unwrap<S>(records[i])!);
        } catch (error) {
          this.onTrouble(describeTrouble(error));
        }
      }
    });
    return new Map([...found, ...this.inMemory(name)]);
  }

  /** Reads and writes in one transaction, so that no change made by another tab is lost. */
  async change<S extends StoreName>(name: S, keys: string[], change: Change<S>): Promise<void> {
    const memory = this.inMemory(name);
    const changed = new Map<string, Contents[S] | undefined>();
    const isKept = await this.attempt(name, async (database) => {
      const { store, done } = database.transaction(name, 'readwrite');
      const version = currentVersion('browser storage');
      const write = async (key: string): Promise<unknown> => {
        const stored = unwrap<S>(await store.get(key));
        const value = change(memory.get(key) ?? stored, key);
        changed.set(key, value);
        return value ? store.put({ version, shelf: name, value }, key) : store.delete(key);
      };
      return Promise.all([done, ...keys.map(write)]);
    });
    for (const key of keys) {
      const value = changed.has(key) ? changed.get(key) : change(memory.get(key), key);
      if (value && !isKept) memory.set(key, value);
      else memory.delete(key);
    }
  }

  put<S extends StoreName>(name: S, values: Map<string, Contents[S]>): Promise<void> {
    return this.change(name, [...values.keys()], (_, key) => values.get(key));
  }

  remove(name: StoreName, keys: string[]): Promise<void> {
    return this.change(name, keys, () => undefined);
  }

  private inMemory<S extends StoreName>(name: S): Map<string, Contents[S]> {
    return this.memory.get(name) as Map<string, Contents[S]>;
  }

  private open(home: string): Promise<IDBPDatabase> {
    const names = STORE_NAMES.filter((name) => HOMES[name] === home);
    const upgrade = (database: IDBPDatabase): void =>
      names.forEach((name) => database.createObjectStore(name));
    if (!this.opened.has(home)) this.opened.set(home, openDB(home, 1, { upgrade }));
    return this.opened.get(home)!;
  }

  private async attempt<T>(
    name: StoreName,
    work: (database: IDBPDatabase) => Promise<T>,
    mayReopen = true,
  ): Promise<T | undefined> {
    try {
      return await work(await this.open(HOMES[name]));
    } catch (error) {
      if (mayReopen && error instanceof Error && CLOSED.includes(error.name)) {
        this.opened.delete(HOMES[name]);
        return this.attempt(name, work, false);
      }
      this.onTrouble(describeTrouble(error));
    }
  }
}
