import type { Segment } from '../data/measurements';
import type { Space } from '../data/space';
import { clamp } from '../numerics/statistics';
import type { Identification, Solution } from './identification';
import { observe } from './observations';
import { residualsOf } from './report/residuals';
import { Flow } from './shooting/flow';
import type { Model } from './shooting/model';
import { cutInto, setSeen } from './shooting/pieces';
import { controlOf, type Plan, Shooting } from './shooting/shooting';
import { inputNames, runOf } from './table';

const MOST_ROWS = 400;
/** How many of the best waypoints are refined as starts. */
const TRIES = 2;

/** The rows of history to use: about one period, and enough to determine every state. */
export function historyRowsOf({ states }: Model, { pace }: Solution): number {
  return Math.ceil(clamp(5 * pace.rows, [2 * states.length, MOST_ROWS]));
}

/** The state at the end of some rows: that of the trajectory which fits them best. */
export function presentState(
  given: Model,
  found: Identification,
  past: Segment,
  space: Space,
): Float64Array {
  const { scales, pace, waypoints, usualInputs } = found.solution!;
  const model = { ...given, startTime: undefined, isGiven: given.isGiven.map(() => false) };
  const names = [...space.names, ...inputNames(space)];
  const run = runOf([past], space.columns?.angles);
  found.inputs.forEach(
    ({ column }, k) =>
      (run.columns[names.indexOf(column)] ??= past.times.map(() => usualInputs[k])),
  );
  // A logarithm would fail on a start that the user sets to zero.
  const measured = found.measured.map(({ column }) => ({ column, isLog: false }));
  const data = {
    ...observe({ names, states: space.names.length, runs: [run] }, { ...found, measured }),
    pace,
    span: 10 * pace.time,
  };
  data.runs[0].weights.forEach((weights, c) =>
    weights.fill(1 / (scales[model.measures[c]] ?? data.columns[c].size)),
  );
  const [piece] = cutInto(Infinity, data, model);
  const plan: Plan = {
    model,
    data,
    pieces: [piece],
    scales,
    sizes: [],
    join: 0,
    tolerance: 1e-7,
    meter: { work: 0 },
  };

  // One row shows no speed, so it is taken as at rest, with the other hidden states as the fitted run began.
  const starts = waypoints.slice(0, past.times.length > 1 ? undefined : 1).map((waypoint) => {
    const start = Float64Array.from(waypoint);
    setSeen(model, piece.run, 0, start);
    return { start, cost: residualsOf(plan, start).cost };
  });
  const shooting = new Shooting(plan);
  const [best] = starts
    .sort((a, b) => a.cost - b.cost || 0)
    .slice(0, TRIES)
    .map(({ start }) => shooting.descend(start, { iterations: 15, tolerance: 1e-6 }))
    .sort((a, b) => a.cost - b.cost || 0);
  const flow = new Flow(model, controlOf(plan));
  flow.state.set(best.x);
  return flow.follow(piece) ? flow.state.slice(0, scales.length) : best.x.map(() => NaN);
}
