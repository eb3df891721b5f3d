import { rowAt, unstacked } from '../../data/rows';
import { overColumns } from '../../equations/compile/columns';
import { stepFactor } from '../../numerics/ode/adaptive';
import { stopsBetween } from '../../numerics/ode/forced';
import { vectors } from '../../numerics/ode/stepper';
import { Switching } from '../../numerics/ode/switching';
import type { Pointwise } from '../../numerics/pde/spectral/pde';
import type { Drive } from '../observations';
import type { Model } from './model';

/** A stretch of a run, from one time to another, with the rows that lie in it. */
export interface Leg {
  run: Drive;
  from: number;
  to: number;
  firstRow: number;
  endRow: number;
}

export interface FlowControl {
  /** How far each state moves, and the size below which its error is held absolutely. */
  scales: number[];
  floors: number[];
  tolerance: number;
  firstStep: number;
  /** The steps that a leg may take, and that many again for every ten of its rows. */
  steps: number;
  /** Counts roughly the arithmetic done. Counting work, not time, keeps a search repeatable. */
  meter: { work: number };
}

/** The accuracy of the differences between lanes, which make the Jacobian. */
const DIFFERENCE_TOLERANCE = 1e-3;
const RUNAWAY = 1e12;
/** What an evaluation costs beside its lanes. */
const OVERHEAD_LANES = 5;

const kinks = new WeakMap<Drive, number[]>();

/** The times at which an input changes its slope. */
function kinksOf(run: Drive): number[] {
  const { times, inputs } = run;
  const isLevel = (row: number): boolean =>
    inputs.every((u) => u[row] === (u[row - 1] ?? u[row]) && u[row] === (u[row + 1] ?? u[row]));
  if (times.length < 3) return [];
  if (!kinks.has(run))
    kinks.set(
      run,
      [...times].filter((_, row) => !isLevel(row)),
    );
  return kinks.get(run)!;
}

/**
 * Follows a bundle of nearby trajectories, its lanes, all with the same steps. Their differences are
 * then smooth in the constants and the start, however the solver adapts (Bock, 1981).
 */
export class Flow {
  /** All the lanes of each state, and last the time since the leg began. */
  readonly state: Float64Array;
  /** The lanes of each constant. */
  readonly constants: Float64Array[];
  /** What the formulas read. */
  private readonly point: Float64Array;
  private readonly inputs: Float64Array[];
  private readonly rates: Pointwise;
  private readonly outputs: Pointwise;
  private readonly starts: Pointwise;
  private readonly stepper: Switching;
  private readonly next: Float64Array;
  private readonly error: Float64Array;
  private readonly interpolant: Float64Array;
  private readonly clock: number;
  private leg!: Leg;

  /** `nudge` is how far apart the lanes begin, relative to a state's size. */
  constructor(
    private readonly model: Model,
    private readonly control: FlowControl,
    private readonly lanes = 1,
    private readonly nudge = 0,
  ) {
    const [n, p] = [model.states.length, model.constants.length];
    this.clock = n * lanes;
    this.point = new Float64Array((n + p + model.inputs.length) * lanes);
    const columns = unstacked(this.point, lanes);
    [this.constants, this.inputs] = [columns.slice(n, n + p), columns.slice(n + p)];
    this.rates = overColumns(model.rates, columns);
    this.outputs = overColumns(model.outputs, columns);
    this.starts = overColumns(model.starts, columns);
    [this.state, this.next, this.error] = vectors(3, this.clock + 1);
    this.interpolant = new Float64Array(4 * this.state.length);
    const bundle = { lanes, size: this.state.length };
    this.stepper = new Switching(
      (state, slope) => this.velocity(state, slope),
      control.floors,
      bundle,
    );
  }

  setConstants(values: ArrayLike<number>): void {
    this.constants.forEach((lanes, k) => lanes.fill(values[k]));
  }

  /** Puts the starts that the equations give in the place of those in `state`. */
  takeGivenStarts(leg: Leg): void {
    const { isGiven } = this.model;
    this.leg = leg;
    this.load(this.state, leg.from);
    this.starts(leg.from).forEach(
      (lanes, i) => isGiven[i] && this.state.set(lanes, i * this.lanes),
    );
  }

  /**
   * Takes `state` along a leg, and visits each row with the lanes of each output. False if the
   * solution blows up or stalls, which only means that the guess was bad.
   */
  follow(leg: Leg, visit?: (row: number, outputs: Float64Array[]) => void): boolean {
    const { state, next, error, stepper, control, model } = this;
    const { run, from, to } = (this.leg = leg);
    const endRow = visit ? leg.endRow : 0;
    let row = leg.firstRow;
    const visitUpTo = (elapsed: number): void => {
      for (; row < endRow && run.times[row] - from <= elapsed; row++) {
        this.load(state, run.times[row]);
        visit!(row, this.outputs(run.times[row]));
      }
    };
    state[this.clock] = 0;
    visitUpTo(0);
    if (model.mapStep) return this.iterate(model.mapStep, visitUpTo);

    const stops = this.stopsIn(leg);
    const cost =
      (model.rates.operations.length + 6 * model.states.length) * (this.lanes + OVERHEAD_LANES);
    // From rest, a long step would stride over a pulse whose time is being fitted.
    const longest = model.hasJumps ? 2 * control.firstStep : Infinity;
    let left =
      control.steps * (1 + (leg.endRow - leg.firstRow) / 10) + stops.length + (to - from) / longest;
    stepper.begin(state);
    for (let elapsed = 0, proposal = control.firstStep, stop = 0; elapsed < to - from;) {
      while (stops[stop] <= elapsed) stop++;
      // The stiff method has no interpolant, so it lands on every row.
      const target =
        stepper.isStiff && row < endRow
          ? Math.min(stops[stop], run.times[row] - from)
          : stops[stop];
      const lands = proposal >= target - elapsed;
      const step = lands ? target - elapsed : proposal;
      stepper.attempt(state, step, next, error);
      control.meter.work += stepper.cost * cost;
      const ratio = this.errorRatio();
      const resized = Math.min(longest, step * stepFactor(ratio, stepper.errorOrder));
      proposal = ratio <= 1 && lands ? Math.max(proposal, resized) : resized;
      if (--left < 0 || proposal <= 4 * Number.EPSILON * elapsed + 1e-14 * control.firstStep)
        return false;
      if (ratio > 1) continue;

      const reached = lands ? target : elapsed + step;
      if (row < endRow && run.times[row] - from < reached)
        stepper.explicit.interpolant(state, next, this.interpolant);
      for (; row < endRow && run.times[row] - from < reached; row++) {
        this.loadBetween((run.times[row] - from - elapsed) / step, run.times[row]);
        visit!(row, this.outputs(run.times[row]));
      }
      for (let i = 0; i < this.clock; i++) state[i] = next[i];
      state[this.clock] = elapsed = reached;
      stepper.accept(state);
      visitUpTo(elapsed);
    }
    return true;
  }

  private iterate(step: number, visitUpTo: (elapsed: number) => void): boolean {
    const { state, next, clock, leg } = this;
    for (let done = 0; done < Math.round((leg.to - leg.from) / step); done++) {
      visitUpTo((done + 0.5) * step);
      this.velocity(state, next);
      state.set(next);
      state[clock] = (done + 1) * step;
      this.control.meter.work += this.point.length * OVERHEAD_LANES;
    }
    visitUpTo(Infinity);
    return state.every(Number.isFinite);
  }

  /** The times since the leg began at which a step must end. The last is the leg's own end. */
  private stopsIn({ run, from, to }: Leg): number[] {
    const { landmarks, inputs } = this.model;
    if (landmarks.length + inputs.length === 0) return [to - from];
    const bends = kinksOf(run);
    const within = bends
      .slice(rowAt(bends, from), rowAt(bends, to) + 1)
      .filter((time) => time < to);
    return [...within, ...stopsBetween(landmarks, from, to), to]
      .map((time) => time - from)
      .sort((a, b) => a - b);
  }

  private velocity(state: Float64Array, slope: Float64Array): void {
    const { lanes, clock } = this;
    const time = this.leg.from + state[clock];
    this.load(state, time);
    const rates = this.rates(time);
    for (let i = 0, at = 0; i < rates.length; i++) {
      const rate = rates[i];
      for (let lane = 0; lane < lanes; lane++) slope[at++] = rate[lane];
    }
    slope[clock] = 1;
  }

  private load(state: Float64Array, time: number): void {
    const { point, clock } = this;
    for (let i = 0; i < clock; i++) point[i] = state[i];
    if (this.inputs.length > 0) this.loadInputs(time);
  }

  /** Loads the state that lies this part of the way through the last attempt. */
  private loadBetween(part: number, time: number): void {
    const { point, state, clock, interpolant: c } = this;
    const rest = 1 - part;
    for (let i = 0, k = 0; i < clock; i++, k += 4)
      point[i] = state[i] + part * (c[k] + rest * (c[k + 1] + part * (c[k + 2] + rest * c[k + 3])));
    if (this.inputs.length > 0) this.loadInputs(time);
  }

  private loadInputs(time: number): void {
    const { times, inputs } = this.leg.run;
    const row = rowAt(times, time);
    const isBetween = time > times[row] && row + 1 < times.length;
    const part = isBetween ? (time - times[row]) / (times[row + 1] - times[row]) : 0;
    for (let k = 0; k < inputs.length; k++) {
      const [u, lanes] = [inputs[k], this.inputs[k]];
      const value = isBetween ? u[row] + part * (u[row + 1] - u[row]) : u[row];
      for (let lane = 0; lane < lanes.length; lane++) lanes[lane] = value;
    }
  }

  private errorRatio(): number {
    const { state, next, error, lanes, nudge } = this;
    const { scales, floors, tolerance } = this.control;
    let worst = 0;
    for (let i = 0, at = 0; i < scales.length; i++, at += lanes) {
      const level = Math.max(Math.abs(state[at]), Math.abs(next[at]));
      if (!(level < RUNAWAY * scales[i])) return Infinity;
      // A state far from zero is held to its range, and one near zero to its own size.
      const size = floors[i] + Math.min(level, Math.max(scales[i], 1e-3 * level));
      worst = Math.max(worst, Math.abs(error[at]) / (tolerance * size));
      let [errors, distances] = [0, nudge * size];
      for (let lane = at + 1; lane < at + lanes; lane++) {
        errors += Math.abs(error[lane] - error[at]);
        distances += Math.abs(next[lane] - next[at]);
      }
      if (lanes > 1) worst = Math.max(worst, errors / (DIFFERENCE_TOLERANCE * distances));
    }
    return Number.isNaN(worst) ? Infinity : worst;
  }
}
