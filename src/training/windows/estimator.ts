import type { Need } from '../../engines/needs';
import { stackBlocks } from '../../networks/blocks';
import { Forecaster } from '../../networks/latent/forecaster';
import { layoutOf } from '../../networks/latent/layout';
import { buildLatentNetwork, type Stepping } from '../../networks/latent/network';
import type { Dataset } from '../../data/dataset';
import { holdOut, stretchesOf } from '../../data/hold-out';
import type { Segment } from '../../data/measurements';
import type { MethodName } from '../../methods';
import type { Estimator } from '../../methods/method';
import { inSixths, rungeKutta } from '../../methods/neural-ode';
import type { Setup, Windows } from '../setup';
import { WindowBatch } from './batch';
import { lawLoss, rolloutLoss, shortcutLoss, type WindowLoss } from './losses';
import { type WindowDesign, windowTaskFor, tracksOf } from './task';
import { WindowTrainer } from './trainer';

const HELD_BACK = 0.1;
const BLOCKS: Stepping = { combine: stackBlocks };

/** What each racer is on windows. */
const ON_WINDOWS: Record<MethodName, (setup: Setup) => [Setup, Stepping, WindowLoss]> = {
  baseline: (setup) => [setup, BLOCKS, rolloutLoss],
  lisg: (setup) => [setup, BLOCKS, shortcutLoss],
  gdsg: (setup) => [setup, BLOCKS, lawLoss(setup.law.bothOrders)],
  'neural-ode': (setup) => [
    inSixths(setup),
    { combine: rungeKutta, isVectorField: true },
    rolloutLoss,
  ],
  linear: (setup) => [setup, { ...BLOCKS, isLinear: true }, rolloutLoss],
};

export function designOf(given: Setup, windows: Windows, racer: MethodName): WindowDesign {
  // A prediction takes `stride` hops for each of training's, and gathers the law's residual as often.
  const law = { ...given.law, lambda: given.law.lambda * windows.stride };
  const [setup, stepping, loss] = ON_WINDOWS[racer]({ ...given, law });
  const network = buildLatentNetwork(
    setup.architecture,
    layoutOf(setup.problem.space, windows),
    stepping,
  );
  return { setup, windows, network, loss };
}

function needsOf(design: WindowDesign): Need[] {
  const {
    network,
    loss,
    setup: { training },
  } = design;
  const { evidence } = new WindowBatch(
    design,
    { block: 'osg', blocks: 1, tau: 1, range: [0, 1], logarithmic: false },
    1,
  );
  return training.optimiser.needs({
    parameters: network.parameters,
    loss: loss.graph(network, training.metric, evidence),
    isWhole: false,
  });
}

/** The dataset, as if these were all its training rows. */
export function trainingOn(dataset: Dataset, training: Segment[]): Dataset {
  return { ...dataset, record: { ...dataset.record!, training } };
}

/** A latent network, trained on windows of measurements. */
export function windowMethod(design: WindowDesign): Estimator {
  const { network, setup } = design;
  return {
    steps: setup.training.steps,
    latent: network,
    // It starts from a linear model, which may fit all but exactly.
    plainFit: 1,
    needs: () => needsOf(design),
    start(dataset, engine) {
      const { training, heldOut } = holdOut(
        dataset.record!.training,
        setup.training.validation === 'none' ? 0 : HELD_BACK,
      );
      const task = windowTaskFor(design, dataset);
      if (heldOut.length === 0 || training[0].times.length < 2)
        return [new WindowTrainer(task, engine)];
      const part = (segments: Segment[]): typeof task => ({
        ...task,
        tracks: tracksOf(task, segments),
      });
      return [new WindowTrainer(part(training), engine, part(stretchesOf(heldOut)))];
    },
    load: ([stage], engine) => new Forecaster(engine, network, stage),
  };
}
