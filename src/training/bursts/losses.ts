import {
  constant,
  meanDistance,
  type Metric,
  mix,
  SCALAR,
  split,
  stack,
  type Tensor,
} from '../../engines/ops';
import type { Lag, Operator } from '../../networks/blocks';

/** Initial conditions with two lags each. */
export interface Tuples {
  u0: Tensor;
  lag1: Lag;
  lag2: Lag;
  /** lag1 + lag2. */
  both: Lag;
  /** lag2 and then lag1, which meet the context at other times. */
  swapped: [Lag, Lag];
}

/** Tuples that were measured: u0 became u1 after lag1, and u1 became u2 after lag2. */
interface Bursts extends Tuples {
  u1: Tensor;
  u2: Tensor;
}

/** A measured step: its lag, and the state that it ends in. */
interface Hop {
  lag: Lag;
  end: Tensor;
}

export interface Evidence {
  bursts: Bursts;
  /** What was measured after each burst, for a rollout. */
  onward: Hop[];
  tuples: Tuples;
  /** λ / (1 + λ). */
  lawWeight: Tensor;
}

export type Loss = (N: Operator, metric: Metric, evidence: Evidence) => Tensor;

/** N(u, Δ) for several batches, in one pass through the network. */
function hop(N: Operator, ...hops: [Tensor, Lag][]): Tensor[] {
  const factor = stack(hops.map(([, lag]) => lag.factor));
  const scaled = stack(hops.map(([, lag]) => lag.scaled));
  const context = hops[0][1].context.map((_, i) => stack(hops.map(([, lag]) => lag.context[i])));
  const sizes = hops.map(([u]) => u.batch);
  return split(N(stack(hops.map(([u]) => u)), { factor, scaled, context }), sizes);
}

/** The mean of ℓ(reference, estimate) over all the pairs. */
function meanError(metric: Metric, ...pairs: [Tensor, Tensor][]): Tensor {
  const references = stack(pairs.map(([reference]) => reference));
  return meanDistance(references, stack(pairs.map(([, estimate]) => estimate)), metric);
}

/** The term that all the paper's losses share, for KaTeX. */
export const DATA_FIT_TEX = '\\underbrace{\\ell(u_{i+1}, N_{\\Delta} u_i)}_{\\text{data fit}}';

/** The paper's equation (11): each measured step, on its own. */
export const dataLoss: Loss = (N, metric, { bursts: { u0, u1, u2, lag1, lag2 } }) => {
  const [u01, u12] = hop(N, [u0, lag1], [u1, lag2]);
  return meanError(metric, [u1, u01], [u2, u12]);
};

/** Equation (15), the local indirect loss: also every other way from a burst's first state to its last. */
export const indirectLoss: Loss = (N, metric, { bursts }) => {
  const { u0, u1, u2, lag1, lag2, both, swapped } = bursts;
  const [u01, u12, u02, halfway] = hop(N, [u0, lag1], [u1, lag2], [u0, both], [u0, swapped[0]]);
  const [u012, u021] = hop(N, [u01, lag2], [halfway, swapped[1]]);
  return meanError(metric, [u1, u01], [u2, u12], [u2, u02], [u2, u012], [u2, u021]);
};

/** As `indirectLoss`, with the other routes for only the first `count` bursts, and at this weight against the steps. */
export function sampledIndirectLoss(count: number, weight: number): Loss {
  return (N, metric, { bursts }) => {
    const { u0, u1, u2, lag1, lag2, both, swapped } = bursts;
    const few = (all: Tensor): Tensor => split(all, [Math.min(count, u0.batch)])[0];
    const fewOf = ({ factor, scaled, context }: Lag): Lag => ({
      factor: few(factor),
      scaled: few(scaled),
      context: context.map(few),
    });
    const [from, to] = [few(u0), few(u2)];
    // prettier-ignore
    const [u01, u12, u02, halfway] = hop(
      N, [u0, lag1], [u1, lag2], [from, fewOf(both)], [from, fewOf(swapped[0])],
    );
    const [u012, u021] = hop(N, [few(u01), fewOf(lag2)], [halfway, fewOf(swapped[1])]);
    return mix(
      meanError(metric, [u1, u01], [u2, u12]),
      meanError(metric, [to, u02], [to, u012], [to, u021]),
      constant(SCALAR, Float32Array.of(weight / (1 + weight))),
    );
  };
}

/** Equations (11) and (14): the fit, and how far one long hop ends from two short ones. */
export function fitAndResidual(
  N: Operator,
  metric: Metric,
  { bursts, tuples }: Evidence,
): [Tensor, Tensor] {
  const { u0, u1, u2 } = bursts;
  const { u0: v0, lag1, lag2, both, swapped } = tuples;
  // prettier-ignore
  const [u01, u12, v02, v01, halfway] = hop(
    N, [u0, bursts.lag1], [u1, bursts.lag2], [v0, both], [v0, lag1], [v0, swapped[0]],
  );
  const [v012, v021] = hop(N, [v01, lag2], [halfway, swapped[1]]);
  return [meanError(metric, [u1, u01], [u2, u12]), meanError(metric, [v02, v012], [v02, v021])];
}

/** Equation (13), the global direct loss: (fit + λ · residual) / (1 + λ). */
export const directLoss: Loss = (N, metric, evidence) =>
  mix(...fitAndResidual(N, metric, evidence), evidence.lawWeight);

/** As `directLoss`, without the swapped order, which lags that are drawn alike make redundant. */
export const oneOrderDirectLoss: Loss = (N, metric, { bursts, tuples, lawWeight }) => {
  const { u0, u1, u2 } = bursts;
  const { u0: v0, lag1, lag2, both } = tuples;
  const [u01, u12, v02, v01] = hop(N, [u0, bursts.lag1], [u1, bursts.lag2], [v0, both], [v0, lag1]);
  return mix(
    meanError(metric, [u1, u01], [u2, u12]),
    meanError(metric, [v02, N(v01, lag2)]),
    lawWeight,
  );
};

const HALF = Float32Array.of(0.5);

/** Half of a loss, and half the error of a rollout, in which the network meets its own errors. */
export function withRollout(loss: Loss): Loss {
  return (N, metric, evidence) => {
    const { u0, u1, u2, lag1, lag2 } = evidence.bursts;
    const hops = [{ lag: lag1, end: u1 }, { lag: lag2, end: u2 }, ...evidence.onward];
    let u = u0;
    const run = hops.map(({ lag, end }): [Tensor, Tensor] => [end, (u = N(u, lag))]);
    return mix(loss(N, metric, evidence), meanError(metric, ...run), constant(SCALAR, HALF));
  };
}
