import { extent, type Range } from '../../numerics/statistics';
import { type Path, shownTimes } from '../../problems/scenario';
import { channelOf } from '../../data/space';
import type { ProblemSummary } from '../../problems/summary';
import { usePair, type ViewProps } from '../state/hooks';

/* A state may hold several fields, and the views show one of them at a time. */

export function fieldNames({ field, names }: ProblemSummary): string[] {
  return field?.space === 'nodal' ? names : ['u'];
}

/** The index of the field on show. */
export function useChannel(problem: ProblemSummary): number {
  return usePair(problem)[0] % fieldNames(problem).length;
}

/** The same path, with one channel alone as its `fields`. */
export function inChannel<P extends Path>(path: P, problem: ProblemSummary, channel: number): P {
  const { length } = fieldNames(problem);
  return { ...path, fields: path.fields?.map((fields) => channelOf(fields, channel, length)) };
}

export function extentOf(fields: Float64Array[]): Range {
  return extent(fields.flatMap((field) => extent(field)));
}

/** What the predictions of a field are drawn against. */
export interface Backdrop {
  name: string;
  axes: number[][];
  times: number[];
  start: Float64Array;
  range: Range;
  /** Missing from a start that was never measured. It ends with the measurements. */
  truth?: Path;
}

export function backdropOf({ problem, scenario }: ViewProps, channel: number): Backdrop {
  const names = fieldNames(problem);
  const shared = { name: names[channel], axes: problem.field!.axes, times: shownTimes(scenario) };
  if (scenario.truth) {
    const truth = inChannel(scenario.truth, problem, channel);
    const range = extentOf(truth.fields!);
    return { ...shared, truth, range, start: truth.fields![0] };
  }
  return {
    ...shared,
    start: channelOf(scenario.start, channel, names.length),
    range: scenario.box[channel],
  };
}

/** What a diverging scale spans: zero is in its middle, unless the field lies to one side of it. */
export function colourRange([low, high]: Range): Range {
  const reach = Math.max(-low, high) || 1;
  return low * high > 0 && low < high ? [low, high] : [-reach, reach];
}
