import { create } from 'zustand';
import type { Experiment } from '../../experiment/experiment';
import type { PageKeys } from '../../experiment/links/link';
import type { Summary } from '../../experiment/result';
import type { Merged } from '../../formats/merge-results';
import type { Measured } from '../../data/measured-fields';
import type { Plan, PlannedRun } from '../../sweeps/plan';

/** A sweep as it is typed, which may not be valid yet. */
export interface Draft {
  base: Experiment;
  axes: { name: string; values: string }[];
  seeds: string;
}

export interface SweepState {
  draft?: Draft;
  /** Why the draft cannot be run. */
  fault?: string;
  /** The last valid draft, which everything below belongs to. */
  plan?: Plan;
  measurements?: Measured;
  /** These three go by run id. */
  results: ReadonlyMap<string, Summary>;
  underWay: ReadonlyMap<string, number>;
  refusals: ReadonlyMap<string, string>;
  running: boolean;
  /** On one core: from a short trial at first, and then from the runs that have ended. */
  secondsPerRun?: number;
  /** When the list of earlier sweeps last changed. */
  savedAt?: number;
  /** What was amiss in the result files that were opened. */
  strayFiles?: Pick<Merged, 'foreign' | 'unreadable'>;
}

export const useSweep = create<SweepState>(() => ({
  results: new Map(),
  underWay: new Map(),
  refusals: new Map(),
  running: false,
}));

export function missingRuns({ plan, results }: Pick<SweepState, 'plan' | 'results'>): PlannedRun[] {
  return plan?.runs.filter(({ id }) => !results.has(id)) ?? [];
}

/** Whether a link with these keys is a sweep's. */
export function namesSweep({ vary, seeds }: PageKeys): boolean {
  return (vary ?? seeds) !== undefined;
}
