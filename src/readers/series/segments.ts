import { InputError, quote } from '../../numerics/input-error';
import type { Segment } from '../../data/measurements';
import type { Series } from './series';
import type { Stretch } from './stretches';
import type { Column } from '../tables/table';

/** The numbers of all the files, with their trajectories counted through from 0. */
export function toSegments(files: Omit<Series, 'taken'>[]): Segment[] {
  const segments: Segment[] = [];
  for (const { roles, times, stretches } of files) {
    const offset = (segments.at(-1)?.trajectory ?? -1) + 1;
    const inputs = roles.inputs.map((column) => withoutHoles(column, times, stretches));
    const states = roles.states.map(({ values }) => values);
    for (const { trajectory, rows } of stretches) {
      segments.push({
        trajectory: trajectory + offset,
        times: gather([times], rows),
        states: gather(states, rows),
        ...(inputs.length > 0 && { inputs: gather(inputs, rows) }),
      });
    }
  }
  return segments;
}

function gather(columns: Float64Array[], rows: number[]): Float64Array {
  const width = columns.length;
  const values = new Float64Array(rows.length * width);
  rows.forEach((row, i) => {
    for (let k = 0; k < width; k++) values[i * width + k] = columns[k][row];
  });
  return values;
}

/** Interpolates an input linearly within each trajectory, and holds its first and last values beyond them. */
function withoutHoles(column: Column, times: Float64Array, stretches: Stretch[]): Float64Array {
  const values = column.values.slice();
  for (const rows of rowsByTrajectory(stretches)) {
    const known = rows.filter((row) => !Number.isNaN(values[row]));
    if (known.length === 0) {
      throw new InputError(
        `The input ${quote(column.name)} has no value in one of the trajectories. Fill it in, or leave that trajectory out.`,
      );
    }
    let next = 0;
    for (const row of rows) {
      if (row === known[next]) next++;
      else {
        const [from, to] = [known[next - 1] ?? known[0], known[next] ?? known[next - 1]];
        const part =
          times[to] > times[from] ? (times[row] - times[from]) / (times[to] - times[from]) : 0;
        values[row] = values[from] + part * (values[to] - values[from]);
      }
    }
  }
  return values;
}

export function rowsByTrajectory(stretches: Stretch[]): number[][] {
  const runs: number[][] = [];
  for (const { trajectory, rows } of stretches) {
    const run = (runs[trajectory] ??= []);
    for (const row of rows) run.push(row);
  }
  return runs;
}
