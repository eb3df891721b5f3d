import { addScaled, input, type Tensor } from '../engines/ops';
import type { Net } from './backbone';

/** A lag as the blocks see it; lag-code.ts says how both numbers follow from Δ. */
export interface Lag {
  /** What each block's output is multiplied by: Δ / Kτ in the OSG block. */
  gate: Tensor;
  /** Δ, mapped from its range to [−1, 1]. */
  signal: Tensor;
}

/** N(u, Δ): the learned evolution operator, on normalised states. */
export type Operator = (state: Tensor, lag: Lag) => Tensor;

export function lagInput(batch: number): Lag {
  const shape = { channels: 1, sites: 1, batch };
  return { gate: input(shape), signal: input(shape) };
}

/** One block for each net, each taking u to u + gate · net(u, signal). */
export function stackBlocks(nets: Net[]): Operator {
  return (state, { gate, signal }) =>
    nets.reduce((u, net) => addScaled(u, net(u, signal), gate), state);
}
