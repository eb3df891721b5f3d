import type { TrainingSet } from '../data/dataset';
import type { Program, Session } from '../engines/engine';
import type { Tensor } from '../engines/ops';
import type { Experiment, LossName } from '../experiment/experiment';
import type { Coding } from '../networks/model';
import type { Network } from '../networks/network';
import type { Random } from '../numerics/random';
import { evidenceInputs, Feed } from './feed';
import { LOSS_FORMULAS } from './losses';
import type { TupleArrays, TupleSource } from './tuples';

/** What one network is to learn, and from what. */
export interface Task {
  experiment: Experiment;
  loss: LossName;
  network: Network;
  set: TrainingSet;
  coding: Coding;
  freshTuples: TupleSource;
  /** Q tuples for each burst, where they are drawn once. */
  fixedTuples?: TupleArrays;
}

function copyTuples(from: TupleArrays, chosen: Int32Array, q: number, to: TupleArrays): void {
  for (const key of ['states', 'lag1', 'lag2'] as const) {
    const length = (to[key].length / to.lag1.length) * q;
    chosen.forEach((burst, i) =>
      to[key].set(from[key].subarray(burst * length, (burst + 1) * length), i * length),
    );
  }
}

/** A task's loss on batches of one size. */
export class Objective {
  /** The bursts of the next batch; the caller fills it. */
  readonly chosen: Int32Array;
  private readonly loss: Tensor;
  private readonly program: Program;
  private readonly feed: Feed;

  constructor(
    private readonly task: Task,
    session: Session,
    batch: number,
    purpose: 'train' | 'validate',
  ) {
    const { experiment, network } = task;
    const evidence = evidenceInputs(network, batch, batch * experiment.q);
    this.chosen = new Int32Array(batch);
    this.loss = LOSS_FORMULAS[task.loss](network.operator, experiment.metric, evidence);
    this.program =
      purpose === 'train' ? session.differentiate(this.loss) : session.compile([this.loss]);
    this.feed = new Feed(this.program, evidence, task.coding);
  }

  run(random: Random, share: number): void {
    const { loss, set, fixedTuples, freshTuples, experiment } = this.task;
    this.feed.writeBursts(set, this.chosen);
    if (loss === 'gdsg') {
      this.feed.writeTuples((tuples) => {
        if (fixedTuples) copyTuples(fixedTuples, this.chosen, experiment.q, tuples);
        else freshTuples(random, tuples);
      }, share);
    }
    this.program.run();
  }

  async value(): Promise<number> {
    return (await this.program.read(this.loss))[0];
  }
}
