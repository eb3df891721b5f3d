import type { Measured } from '../../data/measured-fields';
import { matchesPacked } from '../../kinds/packing';
import { sum } from '../../numerics/statistics';
import { database } from './storage';

/* The latest imports: the measurements behind a fingerprint, and the files that they were read from. */

const MOST_KEPT = { count: 50, bytes: 500e6 };
/** Browsers refuse records that are not much larger. */
const MOST_VALUES = 25_000_000;
const MOST_FILE_BYTES = 50e6;

/** Marks an import as the latest, notes what it has grown by, and forgets the oldest if there are too many. */
async function noteUse(data: string, addedBytes = 0): Promise<void> {
  await database.change('measurements', [data], (old) => ({
    ...old,
    savedAt: Date.now(),
    bytes: (old?.bytes ?? 0) + addedBytes,
  }));
  const newestFirst = [...(await database.all('measurements'))].sort(
    ([, a], [, b]) => b.savedAt - a.savedAt,
  );
  let total = 0;
  const stale = newestFirst
    .filter(([, { bytes = 0 }], i) => (total += bytes) > MOST_KEPT.bytes || i >= MOST_KEPT.count)
    .map(([key]) => key);
  if (stale.length === 0) return;
  for (const store of ['measurements', 'fields', 'files'] as const)
    await database.remove(store, stale);
}

/** A run in the history keeps its series for as long as it is kept itself. */
async function measurementsInHistory(fingerprint: string): Promise<Measured | undefined> {
  for (const [key, { summary }] of await database.all('runs')) {
    if (!summary.link.includes(fingerprint)) continue;
    const measurements = (await database.get('models', key))?.measurements;
    if (measurements && matchesPacked(measurements, fingerprint)) return measurements;
  }
}

/** The measurements that a fingerprint stands for, if this browser has them anywhere. */
export async function keptMeasurements(fingerprint: string): Promise<Measured | undefined> {
  const entry = await database.get('measurements', fingerprint);
  const kept = entry && (entry.measurements ?? (await database.get('fields', fingerprint)));
  return kept ?? measurementsInHistory(fingerprint);
}

export async function keepMeasurements(fingerprint: string, measured: Measured): Promise<void> {
  if (await database.get('measurements', fingerprint)) return noteUse(fingerprint);
  const arrays = measured.segments.map(({ states }) => states);
  if (sum(arrays.map(({ length }) => length)) > MOST_VALUES) return;
  await database.put('fields', new Map([[fingerprint, measured]]));
  await noteUse(fingerprint, sum(arrays.map(({ byteLength }) => byteLength)));
}

/** The files behind an experiment's `data`, with which it can be read another way. */
export async function keptFiles(data: string): Promise<File[] | undefined> {
  return (await database.get('files', data))?.map(({ name, bytes }) => new File([bytes], name));
}

export async function keepFiles(data: string, files: File[]): Promise<void> {
  const size = sum(files.map((file) => file.size));
  if (size > MOST_FILE_BYTES) return;
  const isNew = !(await database.get('files', data));
  // Safari stores no File in a private window.
  const read = files.map(async (file) => ({ name: file.name, bytes: await file.arrayBuffer() }));
  await database.put('files', new Map([[data, await Promise.all(read)]]));
  await noteUse(data, isNew ? size : 0);
}
