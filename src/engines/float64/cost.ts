import type { Parameter, Tensor } from '../ops';
import { SessionLayout } from './forward';
import { Jacobian } from './jacobian';

export interface StepCost {
  residuals: number;
  bytes: number;
  /** The arithmetic of linearising and factorising once, which is most of a step. */
  flops: number;
}

/** What a Gauss–Newton step on `loss` would take. It allocates none of it. */
export function costOfStep(parameters: readonly Parameter[], loss: Tensor): StepCost {
  const layout = new SessionLayout(parameters);
  const { count, forward, backward, multiplyOut, choleskyFlops } = new Jacobian(layout, loss);
  const flops = forward.flops + backward.flops + multiplyOut.flops + choleskyFlops;
  return { residuals: count, bytes: layout.bytes, flops };
}
