import type { Dataset } from '../data/dataset';
import { areFields, type Measured } from '../data/measured-fields';
import { type MethodName, methodOf, METHODS } from '../methods';
import { type BackboneName, BACKBONES } from '../networks/backbones';
import { BUILT_IN } from '../problems/built-in';
import { makeDataset, type Problem } from '../problems/problem';
import type { Source } from '../problems/source';
import type { SourceName, SourceSettings } from '../problems/system-settings';
import { typedEquations } from '../problems/typed/presets';
import type { Estimator } from '../training/estimator';
import { bursts } from './bursts';
import { fields } from './fields';
import type { AtHand, DataKind, MeasuredKind, Offer } from './kind';
import { sidesOfPacked } from './packing';
import type { Recipe, RunSettings } from './run-settings';
import { series } from './series';
import { settingsFor } from './tuning';

/** All that the `system` setting may name. */
export const SOURCES: Record<SourceName, Source> = {
  ...BUILT_IN,
  equations: typedEquations,
  data: series.sourceOf({ system: 'data' }),
};

export function kindOf({ system, data = '' }: SourceSettings): DataKind {
  if (system !== 'data') return bursts;
  return sidesOfPacked(data).length > 0 ? fields : series;
}

export function kindOfMeasurements(measurements: Measured): MeasuredKind {
  return (areFields(measurements) ? fields : series).measured;
}

/** The settings that the measurements seem to call for, before anything is trained. */
export async function offersFor(measurements: Measured): Promise<Offer[]> {
  if (areFields(measurements)) return [];
  return (await import('./series/offers')).seriesOffers(measurements);
}

/** Whether the data is the user's, and not simulated. */
export function isMeasured(settings: SourceSettings): boolean {
  return kindOf(settings).measured !== undefined;
}

export function hasMemory(settings: SourceSettings & { recipe: Recipe }): boolean {
  return kindOf(settings).hasMemory?.(settings) ?? false;
}

export function sourceOf(settings: SourceSettings): Source {
  return kindOf(settings).sourceOf(settings);
}

export function titleOf(system: SourceName): string {
  return SOURCES[system].title;
}

export function isOnGrid(settings: SourceSettings): boolean {
  return sourceOf(settings).grid !== undefined;
}

/** Why a method does not suit these settings, if it does not. */
export function objectionTo(name: MethodName, settings: RunSettings): string | undefined {
  const isSimulatedField = isOnGrid(settings) && !isMeasured(settings);
  return METHODS[name].objection?.({
    ...settings,
    isSimulatedField,
    hasMemory: hasMemory(settings),
  });
}

export function sidesOf(settings: SourceSettings & { grid: number }): number[] {
  return kindOf(settings).sidesOf(settings);
}

export function backbonesFor(settings: SourceSettings): BackboneName[] {
  const directions = sourceOf(settings).grid?.directions ?? 0;
  const names = Object.keys(BACKBONES) as BackboneName[];
  return names.filter((name) => BACKBONES[name].directions.includes(directions));
}

export function problemOf(settings: RunSettings, atHand: AtHand = {}): Problem {
  return kindOf(settings).problemOf(settings, atHand);
}

export function datasetOf(settings: RunSettings, measurements?: Measured): Dataset {
  return makeDataset(problemOf(settings, { measurements }));
}

export function estimatorOf(settings: RunSettings, name: MethodName, problem: Problem): Estimator {
  return kindOf(settings).estimatorOf(
    METHODS[methodOf(settings, name)],
    settingsFor(settings, name),
    problem,
  );
}
