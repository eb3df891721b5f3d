import type { Need } from '../../engines/needs';
import { loadNetworks } from '../../networks/predictor';
import { dimensionOf } from '../../data/space';
import type { Estimator } from '../../methods/method';
import { tuplesPerStep } from '../setup';
import { evidenceInputs } from './feed';
import { withRollout } from './losses';
import { type BurstDesign, burstTaskFor } from './task';
import { Trainer } from './trainer';

function needsOf({ setup, network, loss, usesTuples }: BurstDesign): Need[] {
  const { problem, training, law } = setup;
  const tuples = usesTuples && law.drawnOnce ? problem.regimes[0].bursts * law.q : 0;
  const tupleBytes = tuples * (4 * dimensionOf(problem.space) + 16);
  const steps = problem.regimes.flatMap(({ bursts }) => {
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
    ...steps,
    { what: 'The data', amount: problem.data.bytes + tupleBytes, against: 'dataBytes' },
  ];
}

/** One network for each regime, trained on a loss. */
export function networkMethod(plain: BurstDesign): Estimator {
  const { network, setup } = plain;
  const design = setup.training.rollout < 2 ? plain : { ...plain, loss: withRollout(plain.loss) };
  return {
    steps: setup.training.steps,
    network,
    needs: () => needsOf(design),
    start: ({ training }, engine) =>
      training.map((set, regime) => new Trainer(burstTaskFor(design, set, regime), engine)),
    load: (stages, engine) => loadNetworks(engine, network, stages),
  };
}
