import { exp, log } from '../../numerics/elementary';
import { clamp, deviation, type Range, sum } from '../../numerics/statistics';
import { type Observations, smoothed, valueCount } from '../observations';
import { residualsOf } from '../report/residuals';
import { streakiness } from '../report/streaks';
import { Flow } from '../shooting/flow';
import { cutInto, type Piece, unknownsFor } from '../shooting/pieces';
import { controlOf, type Plan, Shooting, type Shot } from '../shooting/shooting';
import type { Scoring } from './scoring';
import {
  boundsOf,
  constantsOf,
  type Form,
  keyOf,
  modelFor,
  type System,
  withConstants,
} from './system';

/** A system, with the constants under which its simulation best follows the data. */
export interface Candidate {
  system: System;
  /** The weighted sum of squares. Infinite if the simulation fails. */
  cost: number;
  /** The factor by which `cost` understates the error. */
  handicap: number;
  plan: Plan;
  x: Float64Array;
}

const PIECES = 8;
/** A piece is at most this many paces long, however long the record. */
const LONGEST_PIECE = 8;
/** The weight of the gap between two pieces, as a multiple of a piece's rows. */
const JOINS = { loose: 0.03, firm: 10 };
/** In deviance: a system that has no prospect of coming this near the best is not polished further. */
const OUT_OF_REACH = 25;
/** On smooth data, a map must fit this many times better than a flow. */
const SMOOTH_MAP = 10;

/** Whether a candidate's residuals are white, or next to nothing. */
export function leavesNoise({ plan, x, cost }: Candidate, { floor }: Scoring): boolean {
  return (
    cost < 3 * floor ||
    (cost < Infinity && streakiness(residualsOf(plan, x).columns).inflation === 1)
  );
}

/** Judges systems of one form by simulation, and remembers them. */
export class Judge {
  readonly candidates = new Map<string, Candidate>();
  readonly pieceRows: number;
  private readonly pieces: Piece[];
  private readonly scales: number[];
  private readonly seenStarts: Float64Array;

  constructor(
    readonly form: Form,
    readonly data: Observations,
    readonly meter: Plan['meter'],
    private readonly tolerance: number,
  ) {
    const longest = data.runs.reduce((most, { times }) => Math.max(most, times.length), 0);
    this.pieceRows = form.mapStep
      ? 3
      : Math.ceil(clamp(Math.min(longest / PIECES, LONGEST_PIECE * data.pace.rows), [5, Infinity]));
    const empty = form.equations.map(() => []);
    const model = modelFor(form, empty);
    this.pieces = cutInto(this.pieceRows, data, model);
    this.scales = form.states.map((_, i) => {
      const column = form.equations.findIndex(
        ({ measured, driven }) => i === measured || i === driven,
      );
      const slopes = (): number[] =>
        data.runs.flatMap((run) => [...smoothed(run)[column].slopes].filter(Number.isFinite));
      return form.equations[column].measured === i
        ? data.columns[column].spread
        : deviation(slopes()) || 1;
    });
    const start = this.scales.map(() => 0);
    this.seenStarts = unknownsFor(
      model,
      this.pieces,
      controlOf(this.planFor(empty)),
      { constants: [], start },
      1,
    );
  }

  best(scoring: Scoring): Candidate {
    return this.ranked(scoring)[0];
  }

  ranked(scoring: Scoring): Candidate[] {
    const scores = new Map(
      [...this.candidates.values()].map((candidate) => [candidate, scoring.score(candidate)]),
    );
    return [...scores.keys()].sort((a, b) => scores.get(a)! - scores.get(b)! || 0);
  }

  /** `near` is a candidate whose trajectory this one should share. Without it the pieces start from the data. */
  consider(system: System, scoring: Scoring, near?: Candidate): Candidate {
    const known = this.candidates.get(keyOf(system));
    const best = this.candidates.size > 0 ? scoring.score(this.best(scoring)) : Infinity;
    const aim = exp((best + OUT_OF_REACH - scoring.price(system)) / scoring.count);
    if (known && (!near || known.cost < aim)) return known;

    const plan = this.planFor(system);
    const starts = near?.x.subarray(0, this.seenStarts.length) ?? this.seenStarts;
    let x: Float64Array = Float64Array.of(...starts, ...constantsOf(system));
    const tolerance = 0.2 / valueCount(this.data);
    const limit = this.meter.work + 2e6 + 2e4 * valueCount(this.data);
    const ranges = boundsOf(system);
    const bounds = (index: number): Range | undefined => ranges[index - starts.length];
    const mayGoOn = (): boolean => this.meter.work < limit;
    if (!near && this.pieces.length > this.data.runs.length)
      ({ x } = new Shooting({ ...plan, join: JOINS.loose * this.pieceRows }).descend(x, {
        iterations: 4,
        tolerance: 0.02,
        aim,
        mayGoOn,
        bounds,
      }));
    const shot = new Shooting(plan).descend(x, {
      iterations: 15,
      tolerance,
      aim,
      damping: 1e-5,
      mayGoOn,
      bounds,
    });
    const candidate = {
      system: withConstants(system, shot.x.subarray(starts.length)),
      cost: shot.cost,
      handicap: this.handicapOf(shot),
      plan,
      x: shot.x,
    };
    if (known && known.cost <= candidate.cost) return known;
    this.candidates.set(keyOf(system), candidate);
    return candidate;
  }

  /** Each state at each row of each run. */
  statesOf({ plan, x }: Candidate): Float64Array[][] {
    const { model, pieces } = plan;
    const n = model.states.length;
    const outputs = { ...model.outputs, results: [...model.states.keys()] };
    const flow = new Flow({ ...model, outputs }, controlOf(plan));
    flow.setConstants(x.subarray(pieces.length * n));
    const states = new Map(
      this.data.runs.map((run) => [
        run,
        model.states.map(() => new Float64Array(run.times.length)),
      ]),
    );
    pieces.forEach((piece, k) => {
      flow.state.set(x.subarray(k * n, (k + 1) * n));
      const columns = states.get(piece.run)!;
      flow.follow(piece, (row, lanes) => lanes.forEach(([value], i) => (columns[i][row] = value)));
    });
    return [...states.values()];
  }

  /** A map's pieces are short, so their free starts absorb error, and more so the more the map stretches them. */
  private handicapOf({ influence, cost }: Shot): number {
    const { form, pieces, data } = this;
    if (!form.mapStep || cost === Infinity) return 1;
    const n = form.states.length;
    const stretches = pieces.flatMap(({ run, firstRow }, k) =>
      run.weights.map((weights, i) =>
        log(Math.max(1, influence[k * n + i] / (weights[firstRow] * weights[firstRow]))),
      ),
    );
    const freedom = Math.max(1, valueCount(data) - stretches.length);
    // Restarted every few rows, a map follows a disturbed flow better than the flow's own equations do.
    const reluctance = data.pace.rows > 1 ? SMOOTH_MAP : 1;
    return reluctance * (valueCount(data) / freedom) * exp(sum(stretches) / freedom);
  }

  private planFor(system: System): Plan {
    const { form, data, pieces, scales, meter, tolerance } = this;
    const sizes = constantsOf(system).map((value) => Math.abs(value) || 1);
    const join = (form.mapStep ? JOINS.loose : JOINS.firm) * this.pieceRows;
    return { model: modelFor(form, system), data, pieces, scales, sizes, join, tolerance, meter };
  }
}
