import { toCsv } from '../data/csv';
import type { Model } from '../networks/model';
import type { Trajectory } from './rollout';

/** Trajectories one beneath the other, each with its source in the first column. */
export function predictionsCsv(
  { names, dimension }: Pick<Model, 'names' | 'dimension'>,
  paths: Map<string, Trajectory>,
): string {
  // A field on a grid has one name for all its nodes.
  const columns =
    names.length === dimension
      ? names
      : Array.from({ length: dimension }, (_, i) => `${names[0]}${i + 1}`);
  // Times are sums of lags, whose last digits are rounding errors.
  const rows = [...paths].flatMap(([source, { times, states }]) =>
    times.map((time, row) => [source, Number(time.toPrecision(12)), ...states[row]]),
  );
  return toCsv(['source', 't', ...columns], rows);
}
