import { BUILT_IN, type SystemId } from './built-in';

/** A built-in system, typed equations or measurements. */
export type SourceName = SystemId | 'equations' | 'data';

/** The settings that say where the data comes from. */
export interface SourceSettings {
  system: SourceName;
  equations?: string;
  data?: string;
}

/** The settings that say which system is simulated. */
export interface SystemSettings {
  system: SourceName;
  /** A built-in system's constants. Typed equations keep theirs in their text. */
  constants: Record<string, number>;
  equations: string;
  ranges: string;
  across: string;
  grid: number;
}

/** As `ranges`: those that the first release suggested, which knew of no implied start. */
export const FIRST_RANGES = 'first';

export function isBuiltIn(system: SourceName): system is SystemId {
  return Object.hasOwn(BUILT_IN, system);
}
