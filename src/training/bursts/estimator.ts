import { dimensionOf } from '../../data/space';
import { countWeights } from '../../engines/graph';
import type { Need } from '../../engines/needs';
import { stackBlocks } from '../../networks/blocks';
import { buildNetwork, type Network } from '../../networks/network';
import { type Estimator, sizeFault } from '../estimator';
import { type Setup, tuplesPerStep } from '../setup';
import { evidenceInputs } from './feed';
import { type Loss, withRollout } from './losses';
import type { BurstDesign } from './task';

async function needsOf({ setup, network, loss, usesTuples }: BurstDesign): Promise<Need[]> {
  const { problem, training, law } = setup;
  const tuples = usesTuples && law.drawnOnce ? problem.regimes[0].bursts * law.q : 0;
  const tupleBytes = tuples * (4 * dimensionOf(problem.space) + 16);
  const steps = problem.regimes.map(({ bursts }) => {
    const batch = Math.min(training.batch, bursts);
    const evidence = evidenceInputs(network, batch, tuplesPerStep(setup, batch), training.rollout);
    const graph = loss(network.operator, training.metric, evidence);
    return training.optimiser.needs({
      parameters: network.parameters,
      loss: graph,
      isWhole: batch === bursts,
    });
  });
  return [
    ...(await Promise.all(steps)).flat(),
    { what: 'The data', amount: problem.data.bytes + tupleBytes, against: 'dataBytes' },
  ];
}

/** The parts of an estimator that concern a network's trained weights. */
export function usesOf(
  network: Network,
): Pick<Estimator, 'network' | 'load' | 'faultIn' | 'toOnnx' | 'toCode'> {
  return {
    network,
    load: async (stages, engine) =>
      (await import('../../networks/predictor')).loadNetworks(engine, network, stages),
    faultIn: (stage) =>
      sizeFault(stage, countWeights(network.parameters), network.space.names.length),
    toOnnx: async (stages, metadata) =>
      (await import('../../networks/onnx/network')).networkToOnnx(network, stages, metadata),
    ...(network.space.sides.length === 0 && {
      toCode: async (...given) =>
        (await import('../../networks/code/network')).networkToCode(network, ...given),
    }),
  };
}

/** One network for each lag regime, trained on bursts. `combine` is as for `buildNetwork`. */
export function burstEstimator(
  setup: Setup,
  loss: Loss,
  { usesTuples = false, isSampled = false, combine = stackBlocks } = {},
): Estimator {
  const { architecture, problem, training } = setup;
  const network = buildNetwork(architecture, problem.space, combine);
  const design = {
    setup,
    network,
    usesTuples,
    isSampled,
    loss: training.rollout < 2 ? loss : withRollout(loss),
  };
  return {
    ...usesOf(network),
    steps: training.steps,
    needs: () => needsOf(design),
    start: async (...given) => (await import('./batches')).burstLearners(design, ...given),
  };
}
