import type { Dataset } from '../../data/dataset';
import { holdOut, stretchesOf } from '../../data/hold-out';
import type { Segment } from '../../data/measurements';
import { countWeights } from '../../engines/graph';
import type { Need } from '../../engines/needs';
import type { LagCode } from '../../networks/lag-code';
import { LatentDynamics } from '../../networks/latent/latent-dynamics';
import { layoutOf } from '../../networks/latent/layout';
import { buildLatentNetwork, type Stepping } from '../../networks/latent/network';
import { type Estimator, sizeFault } from '../estimator';
import { GradientLearner } from '../gradient-learner';
import type { Setup, Windows } from '../setup';
import { windowBatches } from './batches';
import { WindowFeed } from './feed';
import type { WindowLoss } from './losses';
import { tracksOf, type WindowDesign, type WindowTask, windowTaskFor } from './task';

const HELD_BACK = 0.1;

function needsOf(design: WindowDesign): Need[] {
  const { network, loss } = design;
  const { optimiser, metric } = design.setup.training;
  const anyCode: LagCode = { block: 'osg', blocks: 1, tau: 1, range: [0, 1], logarithmic: false };
  const { evidence } = new WindowFeed(design, anyCode, 1);
  const graph = loss.graph(network, metric, evidence);
  return optimiser.needs({ parameters: network.parameters, loss: graph, isWhole: false });
}

function batchesOf(design: WindowDesign, dataset: Dataset): ReturnType<typeof windowBatches> {
  const part = design.setup.training.validation === 'none' ? 0 : HELD_BACK;
  const { training, heldOut } = holdOut(dataset.record!.training, part);
  const task = windowTaskFor(design, dataset);
  if (heldOut.length === 0 || training[0].times.length < 2) return windowBatches(task);
  const on = (segments: Segment[]): WindowTask => ({ ...task, tracks: tracksOf(task, segments) });
  return windowBatches(on(training), on(stretchesOf(heldOut)));
}

export function windowDesignOf(
  given: Setup,
  windows: Windows,
  loss: WindowLoss,
  stepping: Stepping = {},
): WindowDesign {
  // A prediction takes `stride` hops for each of training's, and gathers the law's residual as often.
  const setup = { ...given, law: { ...given.law, lambda: given.law.lambda * windows.stride } };
  const layout = layoutOf(setup.problem.space, windows);
  return {
    setup,
    windows,
    loss,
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
    start: (dataset, engine) => [new GradientLearner(batchesOf(design, dataset), setup, engine)],
    load: ([stage], engine) => new LatentDynamics(engine, setup.problem.space, network, stage),
    faultIn: (stage) => sizeFault(stage, countWeights(network.parameters), states + inputs),
    toOnnx: async ([stage], metadata) =>
      (await import('../../networks/onnx/latent')).latentToOnnx(network, stage, metadata),
  };
}
