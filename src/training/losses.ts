import { meanDistance, type Metric, mix, split, stack, type Tensor } from '../engines/ops';
import type { LossName } from '../experiment/experiment';
import type { Lag, Operator } from '../networks/osg';

/** Starts with two lags each. */
export interface Tuples {
  u0: Tensor;
  lag1: Lag;
  lag2: Lag;
  /** lag1 + lag2. */
  both: Lag;
}

/** Tuples that were measured: u0 became u1 after lag1, and u1 became u2 after lag2. */
export interface Bursts extends Tuples {
  u1: Tensor;
  u2: Tensor;
}

export interface Evidence {
  bursts: Bursts;
  tuples: Tuples;
  /** λ / (1 + λ). */
  share: Tensor;
}

type Loss = (N: Operator, metric: Metric, evidence: Evidence) => Tensor;

/** N(u, Δ) for several batches, in one pass through the network. */
function hop(N: Operator, ...hops: [Tensor, Lag][]): Tensor[] {
  const gate = stack(hops.map(([, lag]) => lag.gate));
  const signal = stack(hops.map(([, lag]) => lag.signal));
  const sizes = hops.map(([u]) => u.batch);
  return split(N(stack(hops.map(([u]) => u)), { gate, signal }), sizes);
}

/** The mean of ℓ(reference, estimate) over all the pairs. */
function miss(metric: Metric, ...pairs: [Tensor, Tensor][]): Tensor {
  const references = stack(pairs.map(([reference]) => reference));
  return meanDistance(references, stack(pairs.map(([, estimate]) => estimate)), metric);
}

/** Each measured step, on its own. */
const baseline: Loss = (N, metric, { bursts: { u0, u1, u2, lag1, lag2 } }) => {
  const [u01, u12] = hop(N, [u0, lag1], [u1, lag2]);
  return miss(metric, [u1, u01], [u2, u12]);
};

/** Also every other way from a burst's first state to its last. */
const lisg: Loss = (N, metric, { bursts: { u0, u1, u2, lag1, lag2, both } }) => {
  const [u01, u12, u02, swapped] = hop(N, [u0, lag1], [u1, lag2], [u0, both], [u0, lag2]);
  const [u012, u021] = hop(N, [u01, lag2], [swapped, lag1]);
  return miss(metric, [u1, u01], [u2, u12], [u2, u02], [u2, u012], [u2, u021]);
};

/** The baseline's loss, and how far one long hop ends from two short ones, in either order. */
export function fitAndResidual(
  N: Operator,
  metric: Metric,
  { bursts, tuples }: Evidence,
): [Tensor, Tensor] {
  const { u0, u1, u2 } = bursts;
  const { u0: v0, lag1, lag2, both } = tuples;
  // prettier-ignore
  const [u01, u12, v02, v01, swapped] = hop(
    N, [u0, bursts.lag1], [u1, bursts.lag2], [v0, both], [v0, lag1], [v0, lag2],
  );
  const [v012, v021] = hop(N, [v01, lag2], [swapped, lag1]);
  return [miss(metric, [u1, u01], [u2, u12]), miss(metric, [v02, v012], [v02, v021])];
}

/** (fit + λ · residual) / (1 + λ). */
const gdsg: Loss = (N, metric, evidence) =>
  mix(...fitAndResidual(N, metric, evidence), evidence.share);

export const LOSS_FORMULAS: Record<LossName, Loss> = { baseline, lisg, gdsg };
