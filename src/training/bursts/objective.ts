import type { Inputs } from '../../engines/engine';
import type { Parameter, Tensor } from '../../engines/ops';
import type { Random } from '../../numerics/random';
import type { Objective } from '../../optimisers/optimiser';
import { tuplesPerStep } from '../setup';
import { evidenceInputs, Feed } from './feed';
import type { BurstTask } from './task';
import type { TupleDealer } from './tuples';

/** A task's loss on batches of one size. */
export class BatchLoss implements Objective {
  readonly parameters: readonly Parameter[];
  readonly loss: Tensor;
  /** The bursts of the next batch; the caller fills it, and then draws. */
  readonly chosen: Int32Array;
  private readonly batch: Feed;

  constructor(
    private readonly task: BurstTask,
    size: number,
    private readonly dealTuples?: TupleDealer,
    readonly isWhole = false,
  ) {
    const { setup, network } = task;
    const evidence = evidenceInputs(
      network,
      size,
      tuplesPerStep(setup, size),
      setup.training.rollout,
    );
    this.parameters = network.parameters;
    this.loss = task.loss(network.operator, setup.training.metric, evidence);
    this.chosen = new Int32Array(size);
    this.batch = new Feed(evidence, task.coding, network.space);
  }

  draw(random: Random, lawWeight: number): void {
    const { batch, chosen, dealTuples } = this;
    const { set, setup } = this.task;
    batch.setBursts(set, chosen);
    if (setup.training.jitter > 0) batch.addJitter(random, setup.training.jitter);
    if (dealTuples) batch.setTuples((tuples) => dealTuples(random, tuples, chosen), lawWeight);
  }

  feed(program: Inputs): void {
    this.batch.writeTo(program);
  }
}
