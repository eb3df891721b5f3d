import type { Engine, Evaluator, Inputs, Numbers } from '../engines/engine';
import type { Need } from '../engines/needs';
import type { Parameter, Tensor } from '../engines/ops';

/** What is minimised: a loss, as a graph, on the batch that the trainer has drawn. */
export interface Objective {
  parameters: readonly Parameter[];
  loss: Tensor;
  /** Whether every batch holds all the data. */
  isWhole: boolean;
  /** Whether a gradient may now and then be huge, as a long rollout's is, and should be clipped. */
  isSpiky?: boolean;
  /** Writes the present batch to a program of the loss. It may be called again within a step. */
  feed(program: Inputs): void;
}

export interface Optimiser {
  title: string;
  /** It needs a dense network, the squared metric and the CPU's float64. */
  isLeastSquares?: boolean;
  /** What a step would take, found without allocating it. */
  needs(objective: Omit<Objective, 'feed'>): Promise<Need[]>;
  start(objective: Objective, engine: Engine, settings?: Partial<OptimiserSettings>): Descent;
}

/** The table of settings explains each. */
export interface OptimiserSettings {
  parts: number;
  lmDamping: number;
}

/** One optimiser at work on one network. */
export interface Descent {
  /** It holds the weights, which the caller sets before the first step. */
  readonly session: Evaluator;
  /** Whether no step can lower the loss on the present batch. */
  readonly converged?: boolean;
  /** Steps count from 1. The work may still be queued on the device when this returns. */
  step(step: number, rate: number): void | Promise<void>;
  /** With the weights, all that it takes to go on to the same digits. */
  state(): Promise<Numbers>;
  setState(state: Numbers): void;
}
