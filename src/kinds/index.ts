import { equationReader } from '#equation-reader';
import { type BackboneName, BACKBONES } from '../networks/backbones';
import type { Backbone } from '../networks/backbones/backbone';
import { BUILT_IN, type SystemId } from '../problems/built-in';
import { measuredLines, measuredPlanes } from './fields/presets';
import { measurementsSource } from './series/presets';
import type { Source } from '../problems/source';
import { typedEquations, typedPdes } from '../problems/typed/presets';
import { sidesOfPacked } from './packing';

/** All that the `system` setting may name. */
export const SOURCES = { ...BUILT_IN, equations: typedEquations, data: measurementsSource };

export type SourceName = keyof typeof SOURCES;

/** The settings that say where the data comes from. */
export interface SourceSettings {
  system: SourceName;
  equations?: string;
  data?: string;
}

/** A user's own data or equations have the source that suits their content. */
export function sourceOf({ system, equations, data = '' }: SourceSettings): Source {
  if (system === 'data')
    return [measurementsSource, measuredLines, measuredPlanes][sidesOfPacked(data).length];
  const isPde = system === 'equations' && equations && equationReader().isPde(equations);
  return isPde ? typedPdes : SOURCES[system];
}

export function isBuiltIn(system: SourceName): system is SystemId {
  return Object.hasOwn(BUILT_IN, system);
}

export function titleOf(system: SourceName): string {
  return SOURCES[system].title;
}

export function isOnGrid(origin: SourceSettings): boolean {
  return sourceOf(origin).grid !== undefined;
}

/** The nodes along each side of the grid; none without one. */
export function sidesOf(origin: SourceSettings & { grid: number }): number[] {
  if (origin.system === 'data') return sidesOfPacked(origin.data ?? '');
  return Array<number>(sourceOf(origin).grid?.directions ?? 0).fill(origin.grid);
}

export function hasLongModel(origin: SourceSettings & { longModel: boolean }): boolean {
  return origin.longModel && (sourceOf(origin).isStiff ?? false);
}

export function backbonesFor(origin: SourceSettings): BackboneName[] {
  const directions = sourceOf(origin).grid?.directions ?? 0;
  const names = Object.keys(BACKBONES) as BackboneName[];
  return names.filter((name) => BACKBONES[name].directions.includes(directions));
}

/** None until the auto recipe has chosen one. */
export function backboneOf({
  backbone,
}: {
  backbone: BackboneName | 'auto';
}): Backbone | undefined {
  return backbone === 'auto' ? undefined : BACKBONES[backbone];
}
