import { extent } from '../numerics/statistics';

/** A state that is written modulo a full turn, from `low` to `low + turn`. */
export interface Angle {
  column: number;
  low: number;
  turn: number;
}

const TURNS = [2 * Math.PI, 360];
/** A step of more than this part of a turn is a wrap. One below 1 − WRAP is motion. */
const WRAP = 0.7;
/** The part of a turn by which values may leave their range, through rounding or noise. */
const OVERHANG = 0.02;

/** Detects an angle by its jumps of nearly a full turn, with hardly a step of middling size. */
export function angleIn(runs: Float64Array[], column: number): Angle | undefined {
  const [least, most] = extent(runs.flatMap((values) => extent(values)).filter(Number.isFinite));
  const sizes = runs.flatMap((values) => [
    ...values.subarray(1).map((value, i) => Math.abs(value - values[i])),
  ]);
  for (const turn of TURNS) {
    const low = least < -OVERHANG * turn ? -turn / 2 : 0;
    if (least < low - OVERHANG * turn || most > low + (1 + OVERHANG) * turn) continue;
    const wraps = sizes.filter((size) => size > WRAP * turn).length;
    const middling = sizes.filter((size) => size > (1 - WRAP) * turn).length - wraps;
    if (wraps > 10 * middling) return { column, low, turn };
  }
}

/** a − b, the short way round if they are angles. */
export function difference(a: number, b: number, angle?: Angle): number {
  return angle ? a - b - angle.turn * Math.round((a - b) / angle.turn) : a - b;
}

/** For each of so many columns, its angle if it is one. */
export function byColumn(angles: Angle[], columns: number): (Angle | undefined)[] {
  return Array.from({ length: columns }, (_, k) => angles.find(({ column }) => column === k));
}
