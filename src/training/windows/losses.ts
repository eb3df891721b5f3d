import {
  addScaled,
  constant,
  meanDistance,
  type Metric,
  mix,
  SCALAR,
  stack,
  type Tensor,
} from '../../engines/ops';
import type { Lag } from '../../networks/blocks';
import {
  filledWith,
  type HistoryInput,
  type LatentNetwork,
  masked,
} from '../../networks/latent/network';

/** Measured rows in the shape of latent states. Both are 0 wherever nothing was measured. */
export interface Targets {
  values: Tensor;
  mask: Tensor;
}

/** One long hop, and two short ones in either order, from the states after some of a window's hops. */
export interface Detours {
  after: number[];
  long: Lag;
  inOrder: [Lag, Lag];
  swapped: [Lag, Lag];
}

export interface WindowEvidence {
  history: HistoryInput;
  hops: Lag[];
  /** The start, and the row after each hop. */
  targets: Targets;
  /** Detours across two hops of the window, with the rows at which they end. */
  shortcuts: Detours & { targets: Targets };
  /** Detours of random lags, from states that are moved by `offsets`. */
  checks: Detours & { offsets: Tensor };
  /** λ / (1 + λ). */
  lawWeight: Tensor;
}

export interface WindowLoss {
  graph(network: LatentNetwork, metric: Metric, evidence: WindowEvidence): Tensor;
  /** The evidence that it needs beyond the windows. */
  reads?: 'shortcuts' | 'checks';
}

/** The encoded start, and the state after each hop. */
function rollOut({ encode, operator }: LatentNetwork, { history, hops }: WindowEvidence): Tensor[] {
  const visited = [encode(history)];
  for (const hop of hops) visited.push(operator(visited.at(-1)!, hop));
  return visited;
}

function maskedError(metric: Metric, { values, mask }: Targets, z: Tensor): Tensor {
  return meanDistance(values, masked(z, mask), metric);
}

/** The mean of two scalars. */
function average(x: Tensor, y: Tensor): Tensor {
  return mix(x, y, constant(SCALAR, Float32Array.of(0.5)));
}

/** The error at each measured row of a window, in a rollout from its start. */
export const rolloutLoss: WindowLoss = {
  graph: (network, metric, evidence) =>
    maskedError(metric, evidence.targets, stack(rollOut(network, evidence))),
};

/** As the paper's equation (15): also two hops merged into one, and taken in the other order. */
export const shortcutLoss: WindowLoss = {
  reads: 'shortcuts',
  graph(network, metric, evidence) {
    const [N, visited] = [network.operator, rollOut(network, evidence)];
    const { after, long, swapped, targets } = evidence.shortcuts;
    const z = stack(after.map((hop) => visited[hop]));
    const others = average(
      maskedError(metric, targets, N(z, long)),
      maskedError(metric, targets, N(N(z, swapped[0]), swapped[1])),
    );
    return average(maskedError(metric, evidence.targets, stack(visited)), others);
  },
};

/** Equations (11) and (14), with the law checked near the states that the windows pass through. */
export function windowFitAndResidual(
  network: LatentNetwork,
  metric: Metric,
  evidence: WindowEvidence,
  bothOrders = true,
): [Tensor, Tensor] {
  const [N, visited] = [network.operator, rollOut(network, evidence)];
  const { after, offsets, long, inOrder, swapped } = evidence.checks;
  const z = addScaled(
    stack(after.map((hop) => visited[hop])),
    offsets,
    filledWith(offsets, () => 1),
  );
  const direct = N(z, long);
  const [first, second] = [inOrder, swapped].map(([one, other]) =>
    meanDistance(direct, N(N(z, one), other), metric),
  );
  return [
    maskedError(metric, evidence.targets, stack(visited)),
    bothOrders ? average(first, second) : first,
  ];
}

/** Equation (13): (fit + λ · residual) / (1 + λ). */
export function lawLoss(bothOrders: boolean): WindowLoss {
  return {
    reads: 'checks',
    graph: (network, metric, evidence) =>
      mix(...windowFitAndResidual(network, metric, evidence, bothOrders), evidence.lawWeight),
  };
}
