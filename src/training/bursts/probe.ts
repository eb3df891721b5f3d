import type { Evaluator } from '../../engines/engine';
import { Random } from '../../numerics/random';
import type { LossReading } from '../estimator';
import { evidenceInputs, Feed } from './feed';
import { fitAndResidual } from './losses';
import type { BurstTask } from './task';
import { tupleSourceFor } from './tuples';

const MOST_SAMPLES = 64;
const MOST_NUMBERS = 2048;

/** Measures data fit and semigroup residual on one fixed batch, the same for every loss. */
export function createProbe(task: BurstTask, session: Evaluator): () => Promise<LossReading> {
  const { setup, network, set, coding } = task;
  const samples = Math.max(4, Math.min(MOST_SAMPLES, Math.floor(MOST_NUMBERS / set.dimension)));
  const bursts = Math.min(samples, set.firstRows.length);
  const evidence = evidenceInputs(network, bursts, samples);
  const outputs = fitAndResidual(network.operator, setup.training.metric, evidence);
  const program = session.compile(outputs);

  const source = tupleSourceFor(task, setup.law.probeOrigin);
  const feed = new Feed(evidence, coding, network.space);
  feed.setBursts(
    set,
    Int32Array.from({ length: bursts }, (_, i) => (i * set.firstRows.length) / bursts),
  );
  feed.setTuples((tuples) => source(new Random(setup.seed, 'probe'), tuples), 0);
  feed.writeTo(program);

  return async () => {
    program.run();
    const [[fit], [residual]] = await Promise.all(outputs.map((output) => program.read(output)));
    return { fit, residual };
  };
}
