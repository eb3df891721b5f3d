import type { Evaluator } from '../../engines/engine';
import { Random } from '../../numerics/random';
import type { Epochs } from './epochs';
import { BatchLoss } from './objective';
import { lawWeightAt } from '../schedules';
import type { BurstTask } from './task';
import type { TupleDealer } from './tuples';

/** The loss on the bursts that are held back just now. */
export function createValidation(
  task: BurstTask,
  session: Evaluator,
  { heldBack, batch }: Epochs,
  dealTuples?: TupleDealer,
): () => Promise<number> {
  const { setup } = task;
  const evenSize = Math.ceil(heldBack.length / Math.ceil(heldBack.length / batch));
  const batches = Math.ceil(heldBack.length / evenSize);
  const objective = new BatchLoss(task, evenSize, dealTuples);
  const program = session.compile([objective.loss]);

  return async () => {
    // The same tuples and the final λ each time, so that epochs can be compared.
    const random = new Random(setup.seed, 'validation');
    const reads = [];
    for (let first = 0; first < heldBack.length; first += evenSize) {
      for (let i = 0; i < evenSize; i++)
        objective.chosen[i] = heldBack[(first + i) % heldBack.length];
      objective.draw(random, lawWeightAt(setup, setup.training.steps));
      objective.feed(program);
      program.run();
      reads.push(program.read(objective.loss));
    }
    return (await Promise.all(reads)).reduce((total, [loss]) => total + loss / batches, 0);
  };
}
