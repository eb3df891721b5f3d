import type { Random } from '../numerics/random';
import type { Space } from './space';

/** The time, and a row of parameters, at the start of each of some steps. */
export interface Context {
  times: Float64Array;
  parameters: Float64Array;
}

export function hasContext({ clock, parameters = [] }: Space): boolean {
  return clock !== undefined || parameters.length > 0;
}

export function emptyContext({ parameters = [] }: Space, count: number): Context {
  return {
    times: new Float64Array(count),
    parameters: new Float64Array(count * parameters.length),
  };
}

/** Fills `context` from anywhere in the clock's span and the parameters' ranges. */
export function drawContext(space: Space, random: Random, context: Context): void {
  const { clock, parameters = [] } = space;
  for (let i = 0, at = 0; i < context.times.length; i++) {
    if (clock) context.times[i] = random.uniform(0, clock.span);
    for (const { range } of parameters) context.parameters[at++] = random.uniform(...range);
  }
}

export function copyContext(from: Context, row: number, to: Context, at: number): void {
  const width = from.parameters.length / from.times.length;
  to.times[at] = from.times[row];
  for (let i = 0; i < width; i++) to.parameters[at * width + i] = from.parameters[row * width + i];
}
