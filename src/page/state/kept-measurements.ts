import type { Measured } from '../../data/measured-fields';
import { isLarge } from '../../kinds/packing';
import { sum } from '../../numerics/statistics';
import { database, unlessLarge } from './storage';

const MOST_KEPT = 3;
/** Browsers refuse records that are not much larger. */
const MOST_VALUES = 25_000_000;

/** The measurements that a fingerprint stands for, if they were used in this browser of late. */
export async function keptMeasurements(fingerprint: string): Promise<Measured | undefined> {
  const kept = await database.get('measurements', fingerprint);
  return kept && (kept.measurements ?? database.get('fields', fingerprint));
}

export async function keepMeasurements(fingerprint: string, measured: Measured): Promise<void> {
  if (isLarge(measured) && !(await database.get('fields', fingerprint))) {
    if (sum(measured.segments.map(({ states }) => states.length)) > MOST_VALUES) return;
    await database.put('fields', new Map([[fingerprint, measured]]));
  }
  const entry = { measurements: unlessLarge(measured), savedAt: Date.now() };
  await database.put('measurements', new Map([[fingerprint, entry]]));
  const newestFirst = [...(await database.all('measurements'))].sort(
    ([, a], [, b]) => b.savedAt - a.savedAt,
  );
  const stale = newestFirst.slice(MOST_KEPT).map(([key]) => key);
  await database.remove('measurements', stale);
  if (stale.length > 0) await database.remove('fields', stale);
}
