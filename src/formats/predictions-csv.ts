import { toCsv } from '../data/csv';
import { columnNames, type Space } from '../data/space';
import type { Trajectory } from '../dynamics/rollout';

/** Trajectories one beneath the other, each with its source in the first column. */
export function predictionsCsv(space: Space, paths: Map<string, Trajectory>): string {
  // Times are sums of lags, whose last digits are rounding errors.
  const rows = [...paths].flatMap(([source, { times, states }]) =>
    times.map((time, row) => [source, Number(time.toPrecision(12)), ...states[row]]),
  );
  return toCsv(['source', 't', ...columnNames(space)], rows);
}
