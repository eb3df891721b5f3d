import type { Session } from '../engines/engine';
import { presetFor } from '../experiment/presets';
import { Random } from '../numerics/random';
import { evidenceInputs, Feed } from './feed';
import { fitAndResidual } from './losses';
import type { Task } from './objective';
import { tupleSourceFor } from './tuples';

const MOST_SAMPLES = 64;
const MOST_NUMBERS = 2048;

export interface Reading {
  fit: number;
  residual: number;
}

/** Measures data fit and semigroup residual on one fixed batch, the same for every loss. */
export function createProbe(
  { experiment, network, set, coding }: Task,
  session: Session,
): () => Promise<Reading> {
  const samples = Math.max(4, Math.min(MOST_SAMPLES, Math.floor(MOST_NUMBERS / set.dimension)));
  const bursts = Math.min(samples, set.firstRows.length);
  const evidence = evidenceInputs(network, bursts, samples);
  const outputs = fitAndResidual(network.operator, experiment.metric, evidence);
  const program = session.compile(outputs);

  // GDSG's own choice of tuples must not move the yardstick.
  const { tupleSource, tupleSpread } = presetFor(experiment.system, 'fast', experiment.equations);
  const source = tupleSourceFor({ ...experiment, tupleSource, tupleSpread }, set, coding);
  const feed = new Feed(program, evidence, coding);
  feed.writeBursts(
    set,
    Int32Array.from({ length: bursts }, (_, i) => (i * set.firstRows.length) / bursts),
  );
  feed.writeTuples((tuples) => source(new Random(experiment.seed, 'probe'), tuples), 0);

  return async () => {
    program.run();
    const [[fit], [residual]] = await Promise.all(outputs.map((output) => program.read(output)));
    return { fit, residual };
  };
}
