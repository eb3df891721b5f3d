import { create } from 'zustand';
import { asAsked } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import { toLink } from '../../experiment/links/link';
import { areFields, type Measured } from '../../data/measured-fields';
import type { Measurements } from '../../data/measurements';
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
  return system === 'data' ? getState().measurements : undefined;
}

/** What is stored with each run, race or sweep. Fields are too large, and are kept once, by their fingerprint. */
export function unlessFields(measured?: Measured): Measurements | undefined {
  return measured && areFields(measured) ? undefined : measured;
}

export function isSameExperiment(a: Experiment, b: Experiment): boolean {
  return toLink(asAsked(a)) === toLink(asAsked(b));
}
