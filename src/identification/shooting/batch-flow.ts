import { unstacked } from '../../data/rows';
import { overColumns } from '../../equations/compile/columns';
import { stepFactor } from '../../numerics/ode/adaptive';
import { DormandPrince } from '../../numerics/ode/dormand-prince';
import { vectors } from '../../numerics/ode/stepper';
import type { Model } from './model';

export const LANES = 50;
/** A batch that takes more steps than this has a stiff or a runaway lane, which must not hold up the others. */
const MOST_STEPS = 60;

/**
 * Takes many states of a smooth, autonomous model forward at once, which is several times as fast
 * as one by one. Each lane's time is scaled by its lag, so that they all run from 0 to 1.
 */
export class BatchFlow {
  /** All the lanes of each state. */
  readonly state: Float64Array;
  readonly lags = new Float64Array(LANES);
  private readonly stepper: DormandPrince;
  private readonly next: Float64Array;
  private readonly error: Float64Array;

  static suits({ inputs, readsTime, hasJumps, mapStep, measures }: Model): boolean {
    return inputs.length === 0 && !readsTime && !hasJumps && !mapStep && !measures.includes(-1);
  }

  /** Each error is held to `tolerance` times the size of its state plus its floor. */
  constructor(
    model: Model,
    private readonly floors: number[],
    private readonly tolerance: number,
  ) {
    const [point, ...others] = vectors(4, model.states.length * LANES);
    [this.state, this.next, this.error] = others;
    const rates = overColumns(model.rates, unstacked(point, LANES));
    const { lags } = this;
    this.stepper = new DormandPrince((state, slope) => {
      point.set(state);
      rates(0).forEach((rate, i) => {
        for (let lane = 0; lane < LANES; lane++) slope[i * LANES + lane] = lags[lane] * rate[lane];
      });
    }, point.length);
  }

  /** Steps every lane by its lag. False if it gave up, which leaves `state` invalid. */
  advance(): boolean {
    const { state, next, error, stepper } = this;
    stepper.begin(state);
    for (let [done, proposal, left] = [0, 1, MOST_STEPS]; done < 1; left--) {
      const step = Math.min(proposal, 1 - done);
      stepper.attempt(state, step, next, error);
      const ratio = this.errorRatio();
      if (left === 0 || Number.isNaN(ratio)) return false;
      proposal = step * stepFactor(ratio, stepper.errorOrder);
      if (ratio > 1) continue;
      state.set(next);
      stepper.accept();
      done = step < 1 - done ? done + step : 1;
    }
    return true;
  }

  private errorRatio(): number {
    const { state, next, error, floors } = this;
    let worst = 0;
    for (let i = 0, at = 0; i < floors.length; i++) {
      for (let lane = 0; lane < LANES; lane++, at++) {
        const level = Math.max(Math.abs(state[at]), Math.abs(next[at]));
        worst = Math.max(worst, Math.abs(error[at]) / (floors[i] + level));
      }
    }
    return worst / this.tolerance;
  }
}
