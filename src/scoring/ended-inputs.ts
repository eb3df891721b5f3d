import { nameMoment, type Timeline } from '../data/calendar';
import type { Columns } from '../data/space';
import { quote } from '../numerics/input-error';

/** The warnings for a forecast that goes on after these inputs have ended. */
export function heldInputs(inputs: Columns['inputs']): string[] {
  return inputs
    .filter(({ isParameter }) => !isParameter)
    .map(({ name }) => `Past the file’s end, ${quote(name)} is held at its last value.`);
}

/** The warnings for inputs whose last values, at `ends`, come before a forecast file's last row. */
export function endedInputs(
  inputs: Columns['inputs'],
  ends: number[],
  last: number,
  timeline: Timeline,
): string[] {
  return inputs.flatMap(({ name, isParameter }, k) =>
    !isParameter && ends[k] < last
      ? `${quote(name)} has no value after ${nameMoment(ends[k], timeline, 6)}, so it is held at its last from there on. Fill in its empty cells if it goes on otherwise.`
      : [],
  );
}
