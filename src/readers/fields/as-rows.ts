import type { FieldSegment } from '../../data/measured-fields';
import { checkColumns } from '../roles/check-roles';
import { type Recording, recordingOf } from '../series/recording';
import type { Stretch } from '../series/stretches';
import type { Opened } from '../sources';
import { type Column, numberColumn } from '../tables/table';
import type { Stack } from './stack';

/** Snapshots are put in order and cut into stretches as rows are, with one number standing for each. */
export function asRows({ snapshots }: Stack, sizes: Float64Array, file: Opened): Recording {
  const { time, trajectory } = snapshots;
  const roles = { time, trajectory, states: [numberColumn('field', sizes)], inputs: [] };
  checkColumns(roles, roles);
  const table = { ...snapshots, taken: {}, labels: ({ values }: Column) => values };
  return recordingOf({ ...file, table }, roles);
}

/** A stretch of such rows as snapshots again. `before` counts the trajectories of earlier files. */
export function segmentOf(
  stack: Stack,
  times: Float64Array,
  { trajectory, rows }: Stretch,
  before = 0,
): FieldSegment {
  return {
    trajectory: before + trajectory,
    times: Float64Array.from(rows, (row) => times[row]),
    states: rowsIn(stack, rows),
  };
}

/** The values of these snapshots: a view where they follow each other in the file, and else a copy. */
function rowsIn({ values, width }: Stack, rows: number[]): Float32Array {
  const [first] = rows;
  if (rows.every((row, i) => row === first + i))
    return values.subarray(first * width, (first + rows.length) * width);
  const gathered = new Float32Array(rows.length * width);
  rows.forEach((row, i) =>
    gathered.set(values.subarray(row * width, (row + 1) * width), i * width),
  );
  return gathered;
}
