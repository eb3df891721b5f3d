import { countWeights } from '../../engines/graph';
import type { Need } from '../../engines/needs';
import type { LagCode } from '../../networks/lag-code';
import { layoutOf } from '../../networks/latent/layout';
import { buildLatentNetwork, type Stepping } from '../../networks/latent/network';
import { type Estimator, sizeFault } from '../estimator';
import type { Setup, Windows } from '../setup';
import { WindowFeed } from './feed';
import { rolloutLoss, type WindowLoss } from './losses';
import type { WindowDesign } from './task';

function needsOf(design: WindowDesign): Promise<Need[]> {
  const { network, loss } = design;
  const { optimiser, metric } = design.setup.training;
  const anyCode: LagCode = { block: 'osg', blocks: 1, tau: 1, range: [0, 1], logarithmic: false };
  const { evidence } = new WindowFeed(design, anyCode, 1);
  const graph = loss.graph(network, metric, evidence);
  return optimiser.needs({ parameters: network.parameters, loss: graph, isWhole: false });
}

export function windowDesignOf(
  given: Setup,
  windows: Windows,
  loss: WindowLoss,
  stepping: Stepping = {},
): WindowDesign {
  // A prediction takes `stride` hops for each of training's, so the law's residual counts as often.
  const setup = { ...given, law: { ...given.law, lambda: given.law.lambda * windows.stride } };
  const layout = layoutOf(setup.problem.space, windows);
  return {
    setup,
    windows,
    // A map has no lags but whole steps, in which the law holds by itself.
    loss: windows.isMap ? rolloutLoss : loss,
    stepping,
    network: buildLatentNetwork(setup.architecture, layout, stepping),
  };
}

/** A latent network, trained by rollouts over windows of measurements. */
export function windowEstimator(...parts: Parameters<typeof windowDesignOf>): Estimator {
  const design = windowDesignOf(...parts);
  const { network, setup } = design;
  const { states, inputs } = network.layout;
  return {
    steps: setup.training.steps,
    // It starts from a linear model, which may fit all but exactly.
    harmlessLoss: 1,
    needs: () => needsOf(design),
    start: async (...given) => [await (await import('./batches')).windowLearner(design, ...given)],
    async load([stage], engine) {
      const { LatentDynamics } = await import('../../networks/latent/latent-dynamics');
      return new LatentDynamics(engine, setup.problem.space, network, stage);
    },
    faultIn: (stage) => sizeFault(stage, countWeights(network.parameters), states + inputs),
    toOnnx: async ([stage], metadata) =>
      (await import('../../networks/onnx/latent')).latentToOnnx(network, stage, metadata),
    toCode: async ([stage], request) =>
      (await import('../../networks/code/latent')).latentToCode(network, stage, request),
  };
}
