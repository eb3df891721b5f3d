import { create } from 'zustand';
import type { Measured } from '../../data/measured-fields';
import type { Measurements } from '../../data/measurements';
import { asAsked } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import { toLink } from '../../experiment/links/link';
import { isMeasured } from '../../kinds';
import { isLarge } from '../../kinds/packing';
import { notify } from '../kit/notices';
import { Database } from './database';
import { getState } from './store';

/** Why work is not being kept, if it is not. */
export const useStorageTrouble = create<string | undefined>(() => undefined);

const said = new Set<string>();

export const database = new Database((trouble) => {
  if (!said.has(trouble)) notify(trouble);
  said.add(trouble);
  useStorageTrouble.setState(trouble);
});

/** The page's measurements, if the experiment learns from any. */
export function measurementsFor({ system }: Experiment): Measured | undefined {
  return isMeasured({ system }) ? getState().measurements : undefined;
}

/** What is stored with each run, race or sweep. Fields are too large, and are kept once, by their fingerprint. */
export function unlessLarge(measured?: Measured): Measurements | undefined {
  return measured && isLarge(measured) ? undefined : measured;
}

export function isSameExperiment(a: Experiment, b: Experiment): boolean {
  return toLink(asAsked(a)) === toLink(asAsked(b));
}
