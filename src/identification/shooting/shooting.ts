import { log } from '../../numerics/elementary';
import { Skyline } from '../../numerics/linalg/skyline';
import { mean, sum } from '../../numerics/statistics';
import type { Observations } from '../observations';
import { Flow, type FlowControl } from './flow';
import { type Descent, minimise, type Point } from './levenberg-marquardt';
import type { Model } from './model';
import type { Piece } from './pieces';

/** The set-up of a multiple-shooting fit. */
export interface Plan {
  model: Model;
  data: Observations;
  pieces: Piece[];
  /** How far each state moves, and how large each constant is. */
  scales: number[];
  sizes: number[];
  /** The gap between two pieces costs as much as this many residuals of its size. */
  join: number;
  /** A factor on each column's weights. */
  levels?: number[];
  /** The ODE solver's tolerance. */
  tolerance: number;
  meter: { work: number };
}

export interface Shot extends Point {
  /** Each column's part of the cost. The rest is the gaps'. */
  squares: number[];
}

/** Below this fraction of the least measurement, the logarithm is extended linearly, so that any guess has a cost. */
const LOG_FLOOR = 1e-3;

function flooredLog(value: number, floor: number): number {
  return value > floor ? log(value) : log(floor) + (value - floor) / floor;
}

export function controlOf({
  model,
  data,
  scales,
  tolerance,
  meter,
}: Omit<Plan, 'pieces' | 'sizes' | 'join'>): FlowControl {
  const isRelative = data.columns.some(({ isLog }) => isLog);
  return {
    ...{ scales, meter },
    tolerance: model.hasJumps ? Math.min(tolerance, 1e-8) : tolerance,
    floors: scales.map((scale) => scale * (isRelative ? 1e-7 : 1e-2)),
    firstStep: Math.min(data.pace.time, data.span / 10) / 4,
    steps: tolerance > 1e-7 && !model.hasJumps ? 300 : 3000,
  };
}

/**
 * Least squares by multiple shooting. The unknowns are the start of each piece, and then the
 * constants. With one piece for each run it is a single shot.
 */
export class Shooting {
  /** Where the constants begin among the unknowns. */
  readonly firstConstant: number;
  private readonly flow: Flow;
  private readonly nudge: number;
  private readonly skyline: Int32Array;
  /** One piece's unknowns, its own start and the constants: their nudges, one row of J, and the sums. */
  private readonly nudges: Float64Array;
  private readonly slopes: Float64Array;
  private readonly block: Float64Array;
  private readonly pull: Float64Array;
  private readonly levels: number[];
  /** The typical weighted residual of an error of one whole spread. */
  private readonly usualWeight: number;

  constructor(readonly plan: Plan) {
    const { model, pieces, data } = plan;
    const [n, p] = [model.states.length, model.constants.length];
    this.firstConstant = pieces.length * n;
    // The nudge must move a jump further than the solver's own error does.
    this.nudge = model.hasJumps ? 1e-4 : 1e-7;
    this.flow = new Flow(model, controlOf(plan), 1 + n + p, this.nudge);
    this.skyline = new Int32Array(this.firstConstant + p);
    pieces.forEach(({ isFirst }, k) =>
      this.skyline.fill((isFirst ? k : k - 1) * n, k * n, (k + 1) * n),
    );
    [this.nudges, this.slopes, this.pull] = [0, 1, 2].map(() => new Float64Array(n + p));
    this.block = new Float64Array((n + p) * (n + p));
    this.levels = plan.levels ?? data.columns.map(() => 1);
    const [{ weights }] = data.runs;
    this.usualWeight = mean(
      data.columns.map(
        ({ targetSpread }, k) =>
          (this.levels[k] * targetSpread) / mean(weights[k].map((weight) => 1 / weight)),
      ),
    );
  }

  descend(x: Float64Array, descent: Descent): Shot {
    return minimise((x) => this.evaluate(x), this.evaluate(x), descent);
  }

  evaluate(x: Float64Array): Shot {
    const { model, data, pieces, scales, sizes } = this.plan;
    const { flow, nudges, firstConstant } = this;
    const n = scales.length;
    const shot: Shot = {
      ...{ x, cost: 0, normal: new Skyline(this.skyline), squares: data.columns.map(() => 0) },
      gradient: new Float64Array(x.length),
      influence: new Float64Array(x.length),
      sizes: x.map((value, i) =>
        i < firstConstant ? scales[i % n] : Math.abs(value) + 1e-3 * sizes[i - firstConstant],
      ),
    };
    flow.setConstants(x.subarray(firstConstant));
    flow.constants.forEach((lanes, k) => {
      lanes[1 + n + k] += this.nudge * shot.sizes[firstConstant + k];
      nudges[n + k] = lanes[1 + n + k] - lanes[0];
    });
    const lanes = 1 + nudges.length;
    for (const [k, piece] of pieces.entries()) {
      for (let i = 0; i < n; i++) {
        const start = x[k * n + i];
        flow.state.fill(start, i * lanes, (i + 1) * lanes);
        flow.state[i * lanes + 1 + i] += this.nudge * (Math.abs(start) + 1e-3 * scales[i]);
        nudges[i] = flow.state[i * lanes + 1 + i] - start;
      }
      if (piece.isFirst && model.isGiven.includes(true)) flow.takeGivenStarts(piece);
      if (!this.addPiece(k, shot)) return { ...shot, cost: Infinity };
    }
    shot.cost += sum(shot.squares);
    return Number.isFinite(shot.cost + sum(shot.influence)) ? shot : { ...shot, cost: Infinity };
  }

  private addPiece(k: number, shot: Shot): boolean {
    const { data, pieces, scales, meter } = this.plan;
    const { block, pull, slopes, nudges, levels } = this;
    const [n, m] = [scales.length, nudges.length];
    const { run, firstRow, endRow } = pieces[k];
    block.fill(0);
    pull.fill(0);
    const isFollowed = this.flow.follow(pieces[k], (row, outputs) => {
      for (let c = 0; c < outputs.length; c++) {
        const target = run.targets[c][row];
        if (Number.isNaN(target)) continue;
        const lanes = outputs[c];
        const { isLog, least } = data.columns[c];
        const weight = run.weights[c][row] * levels[c];
        const residual =
          weight * ((isLog ? flooredLog(lanes[0], LOG_FLOOR * least) : lanes[0]) - target);
        const gain = isLog ? weight / Math.max(lanes[0], LOG_FLOOR * least) : weight;
        for (let j = 0; j < m; j++) slopes[j] = (gain * (lanes[j + 1] - lanes[0])) / nudges[j];
        this.addRow(residual);
        shot.squares[c] += residual * residual;
      }
    });
    meter.work += ((endRow - firstRow) * data.columns.length + n) * (m + 4) * (m + 4);
    if (!isFollowed) return false;

    const indexOf = (j: number): number => (j < n ? k * n + j : this.firstConstant + j - n);
    for (let j = 0; j < m; j++) shot.influence[indexOf(j)] += block[j * m + j];
    if (pieces[k + 1]?.isFirst === false) this.addGap(k, shot, indexOf);
    for (let i = 0; i < m; i++) {
      shot.gradient[indexOf(i)] += pull[i];
      for (let j = 0; j <= i; j++) shot.normal.add(indexOf(i), indexOf(j), block[i * m + j]);
    }
    return true;
  }

  /** The residuals between where piece k ends and where the next one begins. */
  private addGap(k: number, shot: Shot, indexOf: (j: number) => number): void {
    const { model, data, pieces, scales, join } = this.plan;
    const { slopes, nudges, flow } = this;
    const [n, m] = [scales.length, nudges.length];
    const { run, firstRow } = pieces[k + 1];
    for (let i = 0; i < n; i++) {
      const [next, end, c] = [(k + 1) * n + i, i * (m + 1), model.measures.indexOf(i)];
      const own =
        c < 0
          ? 0
          : (run.weights[c][firstRow] * this.levels[c]) /
            (data.columns[c].isLog ? run.values[c][firstRow] : 1);
      const weight = Math.sqrt(join) * Math.max(own || 0, this.usualWeight / scales[i]);
      const residual = weight * (flow.state[end] - shot.x[next]);
      for (let j = 0; j < m; j++) {
        slopes[j] = (weight * (flow.state[end + j + 1] - flow.state[end])) / nudges[j];
        const other = indexOf(j);
        shot.normal.add(Math.max(next, other), Math.min(next, other), -weight * slopes[j]);
      }
      this.addRow(residual);
      shot.normal.add(next, next, weight * weight);
      shot.gradient[next] -= weight * residual;
      shot.cost += residual * residual;
    }
  }

  private addRow(residual: number): void {
    const { block, pull, slopes } = this;
    const m = slopes.length;
    for (let i = 0; i < m; i++) {
      const slope = slopes[i];
      pull[i] += slope * residual;
      for (let j = 0, at = i * m; j <= i; j++) block[at++] += slope * slopes[j];
    }
  }
}
