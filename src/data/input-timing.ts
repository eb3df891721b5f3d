import type { Segment } from './measurements';
import { resample, rowAt } from './rows';

/** How logged inputs reach a system. */
export interface InputTiming {
  /** Whether each keeps its value until the next row, and is not interpolated linearly. */
  isHeld: boolean;
  /** The time that passes before they act. */
  deadTime: number;
}

/** A time within this part of a lag before a row counts as that row's, to allow for rounding. */
const SLACK = 0.02;

/** The inputs that act at some times, row after row. */
export function actingInputs(
  { times, inputs }: Pick<Required<Segment>, 'times' | 'inputs'>,
  at: Float64Array,
  { isHeld, deadTime }: InputTiming,
): Float64Array {
  const logged = at.map((time) => {
    const then = time - deadTime;
    if (!isHeld) return then;
    const row = rowAt(times, then);
    const isOnNext = times[row + 1] - then < SLACK * (times[row + 1] - times[row]);
    return times[row + Number(isOnNext)];
  });
  return resample(times, inputs, logged);
}

/** The same rows, with the inputs that act at each. */
export function asActing(segment: Segment, timing: InputTiming): Segment {
  const { times, inputs } = segment;
  if (!inputs || timing.deadTime === 0) return segment;
  return { ...segment, inputs: actingInputs({ times, inputs }, times, timing) };
}
