import type { Program } from '../engines/engine';
import type { BlockName } from '../experiment/experiment';
import { log } from '../numerics/elementary';
import type { Range } from '../numerics/statistics';
import type { Lag } from './osg';

/** How a lag enters the blocks. */
export interface LagCode {
  block: BlockName;
  blocks: number;
  tau: number;
  /** The lags whose signals are −1 and 1 (1 and −1 on a logarithmic scale). */
  range: Range;
  logarithmic: boolean;
}

export function gateOf({ block, blocks, tau }: LagCode, lag: number): number {
  if (block === 'resnet') return 1;
  return lag / blocks / (block === 'saturating' ? lag + tau : tau);
}

/** Keeps the logarithm of a lag of 0 finite; its gate is 0 anyway. */
export const SMALLEST_LAG = 1e-30;

export function signalOf({ range: [low, high], logarithmic }: LagCode, lag: number): number {
  if (logarithmic) return 1 - (2 * log(Math.max(lag, SMALLEST_LAG) / low)) / log(high / low);
  return (2 * lag - low - high) / (high - low);
}

/** Feeds a batch of lags to programs, without allocating. */
export class LagWriter {
  readonly lags: Float64Array;
  private readonly gates: Float32Array;
  private readonly signals: Float32Array;

  constructor(
    private readonly code: LagCode,
    private readonly input: Lag,
  ) {
    this.lags = new Float64Array(input.gate.batch);
    this.gates = new Float32Array(input.gate.batch);
    this.signals = new Float32Array(input.gate.batch);
  }

  writeTo(program: Program): void {
    const { code, lags, gates, signals } = this;
    for (let i = 0; i < lags.length; i++) {
      gates[i] = gateOf(code, lags[i]);
      signals[i] = signalOf(code, lags[i]);
    }
    program.write(this.input.gate, gates);
    program.write(this.input.signal, signals);
  }
}
