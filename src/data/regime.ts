import { exp, log } from '../numerics/elementary';
import type { Random } from '../numerics/random';
import type { Range } from '../numerics/statistics';
import type { State } from './space';

export interface LagSpan {
  lags: Range;
  typicalLag: number;
  /** Whether the lags are spread over decades. */
  logarithmic: boolean;
}

/** A span of lags with data and a network of its own. A stiff system may have two. */
export interface Regime extends LagSpan {
  bursts: number;
  /** The lags at which the semigroup law is checked. */
  checkedLags: Range;
  /** How far a random partition moves a lag, as a part of it. */
  shake: number;
  /** A state from anywhere in the domain. */
  drawState(random: Random): State;
}

/** The index of the span whose lags are nearest. */
export function regimeFor([short, long]: readonly { lags: Range }[], lag: number): number {
  return long && lag * lag >= short.lags[1] * long.lags[0] ? 1 : 0;
}

export function drawLag([low, high]: Range, logarithmic: boolean, random: Random): number {
  return logarithmic ? low * exp(random.next() * log(high / low)) : random.uniform(low, high);
}

/** At least from half the typical lag to one and a half times it. */
export function widenedLags([low, high]: Range, typical: number): Range {
  return [Math.min(low, typical / 2), Math.max(high, 1.5 * typical)];
}
