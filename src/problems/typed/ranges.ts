import { equationReader } from '#equation-reader';
import { parseDecimal } from '../../numerics/parse-decimal';
import type { Range } from '../../numerics/statistics';
import { unslid } from '../constants';
import { FIRST_RANGES, type SystemSettings } from '../system-settings';

/*
 * Typed equations may leave their states' ranges open, and a heuristic then suggests them. A link
 * records what was suggested, so that it replays whatever becomes of the heuristic. Links from
 * before the `ranges` key have none, and rely on suggest-settings.ts staying as it is.
 */

/** Reads `low,high,low,high,…`; undefined if it is no such list. */
export function parseRanges(text: string): Range[] | undefined {
  const ends = text.split(',').map(parseDecimal);
  const ranges = Array.from({ length: Math.ceil(ends.length / 2) }, (_, i): Range => [
    ends[2 * i],
    ends[2 * i + 1],
  ]);
  return ranges.every(([low, high]) => low < high && high - low < Infinity) ? ranges : undefined;
}

/** The ranges of the states whose range the text leaves open, if they are settled. */
export function rangesOf({ equations, ranges }: SystemSettings): Range[] | undefined {
  if (ranges !== FIRST_RANGES) return parseRanges(ranges);
  return equationReader().suggestSettings(equations, { ignoresImpliedStarts: true }).bounds;
}

/** A whole link without `ranges` predates implied starts such as x0, so it gets the first release's ranges. */
export function withRangesOfItsTime<S extends SystemSettings>(settings: S): S {
  if (settings.system !== 'equations' || settings.ranges !== '') return settings;
  const { domain, init, start } = equationReader().parseEquations(settings.equations);
  const isAffected = !domain.every(Boolean) && start.some((value, i) => value !== init[i]);
  return isAffected ? { ...settings, ranges: FIRST_RANGES } : settings;
}

/** Records any ranges that are still to be suggested. That solves the equations: not on the UI thread. */
export function withRanges<S extends SystemSettings>(settings: S): S {
  const { system, equations, ranges } = settings;
  if (system !== 'equations' || ranges !== '') return settings;
  if (equationReader().parseEquations(equations).domain.every(Boolean)) return settings;
  return {
    ...settings,
    ranges: equationReader().suggestSettings(unslid(settings).equations).bounds.join(),
  };
}
