import { log } from '../../numerics/elementary';
import { Flow } from '../shooting/flow';
import type { ObservedRun } from '../observations';
import { controlOf, type Plan } from '../shooting/shooting';

export interface Residuals {
  /** For each run, what the equations give for each column. NaN where they could not be followed. */
  fitted: Float64Array[][];
  /** For each column and each run, the weighted residuals of the values that were measured. */
  columns: number[][][];
  cost: number;
}

/** Follows each piece from its start among the unknowns `x`. */
export function residualsOf(plan: Omit<Plan, 'sizes' | 'join'>, x: ArrayLike<number>): Residuals {
  const { model, data, pieces, levels } = plan;
  const n = model.states.length;
  const flow = new Flow(model, controlOf(plan));
  flow.setConstants(Array.prototype.slice.call(x, pieces.length * n));
  const places = new Map<ObservedRun, number>(data.runs.map((run, r) => [run, r]));
  const fitted = data.runs.map(({ values }) =>
    values.map(({ length }) => new Float64Array(length).fill(NaN)),
  );
  const columns = data.columns.map(() => data.runs.map((): number[] => []));
  let cost = 0;
  for (const [k, piece] of pieces.entries()) {
    const [{ run }, r] = [piece, places.get(piece.run)!];
    for (let i = 0; i < n; i++) flow.state[i] = x[k * n + i];
    if (piece.isFirst) flow.takeGivenStarts(piece);
    const isFollowed = flow.follow(piece, (row, outputs) => {
      for (let c = 0; c < outputs.length; c++) {
        const value = (fitted[r][c][row] = outputs[c][0]);
        if (Number.isNaN(run.targets[c][row])) continue;
        const target = data.columns[c].isLog ? log(Math.max(value, 1e-300)) : value;
        const residual = (run.targets[c][row] - target) * run.weights[c][row] * (levels?.[c] ?? 1);
        columns[c][r].push(residual);
        cost += residual * residual;
      }
    });
    if (!isFollowed) cost = Infinity;
  }
  return { fitted, columns, cost: Number.isNaN(cost) ? Infinity : cost };
}
