import {
  backbonesFor,
  type Experiment,
  hasLongModel,
  isOnGrid,
  type SettingKey,
} from './experiment';

export interface Conflict {
  keys: SettingKey[];
  message: string;
}

/** What is wrong between settings that are each within their range. */
export function findConflict(e: Experiment): Conflict | undefined {
  const conflict = (message: string, ...keys: SettingKey[]): Conflict => ({ keys, message });
  if (e.lagMin > e.lagMax) {
    return conflict(
      `lag-min (${e.lagMin}) must not exceed lag-max (${e.lagMax}).`,
      'lagMin',
      'lagMax',
    );
  }
  if (hasLongModel(e) && !(e.lagMax < e.longLagMin && e.longLagMin <= e.longLagMax)) {
    const message = `long-lag-min (${e.longLagMin}) must be above lag-max (${e.lagMax}) and at most long-lag-max (${e.longLagMax}).`;
    return conflict(message, 'lagMin', 'lagMax', 'longLagMin', 'longLagMax');
  }
  if (!backbonesFor(e).includes(e.backbone)) {
    const choices = backbonesFor(e).join(', ');
    return conflict(
      `backbone must be one of ${choices} for ${e.system}, not ${e.backbone}.`,
      'backbone',
    );
  }
  if (!isOnGrid(e)) return undefined;
  const largest = e.system === 'navier-stokes' ? 128 : 1024;
  if ((e.grid & (e.grid - 1)) !== 0 || e.grid > largest) {
    return conflict(`grid must be a power of two from 16 to ${largest}, not ${e.grid}.`, 'grid');
  }
  if (e.backbone === 'fno' && 2 * e.modes > e.grid) {
    const message = `modes must be at most ${e.grid / 2} on a grid of ${e.grid}, not ${e.modes}.`;
    return conflict(message, 'modes', 'grid');
  }
  return undefined;
}
