import { addScaled, input, join, type Tensor } from '../engines/ops';
import type { Net } from './backbones/backbone';

/** A lag as the blocks see it; lag-code.ts says how both numbers follow from Δ. */
export interface Lag {
  /** What each block's output is multiplied by: Δ / Kτ in the OSG block. */
  factor: Tensor;
  /** Δ, mapped from its range to [−1, 1]. */
  scaled: Tensor;
  /** The context at each of `CONTEXT_MOMENTS`; empty where the space has none. */
  context: Tensor[];
}

/** The start, the middle and the end of a step. */
export const CONTEXT_MOMENTS = [0, 0.5, 1];

/** N(u, Δ): the learned evolution operator, on normalised states. */
export type Operator = (state: Tensor, lag: Lag) => Tensor;

export function lagInput(batch: number, contextChannels = 0): Lag {
  const shape = { channels: 1, sites: 1, batch };
  const context = CONTEXT_MOMENTS.map(() => input({ ...shape, channels: contextChannels }));
  return { factor: input(shape), scaled: input(shape), context: contextChannels ? context : [] };
}

/** A net's second input: the scaled lag, and then any context. */
export function withContext(scaled: Tensor, context?: Tensor): Tensor {
  return context ? join(scaled, context) : scaled;
}

/** The paper's equation (8), once for each net: u ↦ u + factor · net(u, Δ). */
export function stackBlocks(nets: Net[]): Operator {
  return (state, { factor, scaled, context: [, middle] }) => {
    const told = withContext(scaled, middle);
    return nets.reduce((u, net) => addScaled(u, net(u, told), factor), state);
  };
}
