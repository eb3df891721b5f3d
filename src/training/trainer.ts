import type { Dataset } from '../data/dataset';
import type { Engine, Optimiser, Session } from '../engines/engine';
import type { Experiment, LossName } from '../experiment/experiment';
import type { Coding } from '../networks/model';
import { buildNetwork } from '../networks/network';
import { Random } from '../numerics/random';
import { codingFor } from './coding';
import { Epochs, type EpochState } from './epochs';
import { Objective, type Task } from './objective';
import { optimiserSettings } from './optimisers';
import { createProbe, type Reading } from './probe';
import { rateAt, shareAt } from './schedules';
import { drawTuples, tupleSourceFor } from './tuples';

/** All that a trainer needs to go on to the same digits. */
export interface TrainerState {
  step: number;
  weights: Float32Array;
  /** Left out when training moves to another engine. */
  optimiser?: Float32Array;
  optimiserSteps: number;
  epochs: EpochState;
  tuples: number[];
  best?: { loss: number; weights: Float32Array };
  validationLoss?: number;
}

function taskFor(experiment: Experiment, loss: LossName, dataset: Dataset, stage: number): Task {
  const set = dataset.training[stage];
  const coding = codingFor(experiment, set, dataset.names.length, stage);
  const freshTuples = tupleSourceFor(experiment, set, coding);
  const task: Task = {
    experiment,
    loss,
    set,
    coding,
    freshTuples,
    network: buildNetwork(experiment, set.dimension),
  };
  if (loss === 'gdsg' && experiment.tuples === 'fixed') {
    const random = new Random(experiment.seed, 'fixed tuples');
    task.fixedTuples = drawTuples(
      freshTuples,
      random,
      experiment.q * set.firstRows.length,
      set.dimension,
    );
  }
  return task;
}

/** The training loop of one network. */
export class Trainer {
  readonly coding: Coding;
  readonly probe: () => Promise<Reading>;
  /** At the end of the last epoch, where there is validation. */
  validationLoss?: number;
  private step = 0;
  private optimiserSteps = 0;
  private best?: TrainerState['best'];
  private readonly session: Session;
  private readonly optimiser: Optimiser;
  private readonly epochs: Epochs;
  private readonly tuples: Random;
  private readonly training: Objective;
  private readonly validating?: Objective;

  constructor(
    private readonly experiment: Experiment,
    loss: LossName,
    dataset: Dataset,
    stage: number,
    engine: Engine,
  ) {
    const task = taskFor(experiment, loss, dataset, stage);
    const { parameters, initialWeights } = task.network;
    this.coding = task.coding;
    this.tuples = new Random(experiment.seed, 'tuples');
    this.epochs = new Epochs(experiment, task.set.firstRows.length);
    this.session = engine.open(parameters);
    this.session.setWeights(initialWeights(new Random(experiment.seed, 'weights')));
    this.optimiser = this.session.optimiser(optimiserSettings(experiment.optimiser, parameters));
    this.training = new Objective(task, this.session, this.epochs.batch, 'train');
    this.probe = createProbe(task, this.session);

    const held = this.epochs.heldBack.length;
    const evenBatch = Math.ceil(held / Math.ceil(held / this.epochs.batch));
    if (held > 0) this.validating = new Objective(task, this.session, evenBatch, 'validate');
  }

  /** Resolves when the device has taken the steps. */
  async advance(steps: number): Promise<void> {
    const { experiment, epochs, training } = this;
    for (const last = this.step + steps; this.step < last;) {
      const step = ++this.step;
      epochs.deal(step, training.chosen);
      training.run(this.tuples, shareAt(experiment, step));
      this.optimiser.step(++this.optimiserSteps, rateAt(experiment, step));
      if (this.validating && (step % epochs.stepsPerEpoch === 0 || step === experiment.steps)) {
        await this.validate(this.validating);
      }
    }
    await training.value();
  }

  /** The weights to predict with: the best by validation, or else the latest. */
  async weights(): Promise<Float32Array> {
    return this.best?.weights ?? this.session.weights();
  }

  async state(): Promise<TrainerState> {
    const { step, optimiserSteps, best, validationLoss } = this;
    const [weights, optimiser] = await Promise.all([
      this.session.weights(),
      this.optimiser.state(),
    ]);
    const [epochs, tuples] = [this.epochs.state, this.tuples.state];
    return { step, weights, optimiser, optimiserSteps, epochs, tuples, best, validationLoss };
  }

  restore(state: TrainerState): void {
    ({ step: this.step, best: this.best, validationLoss: this.validationLoss } = state);
    this.session.setWeights(state.weights);
    if (state.optimiser) this.optimiser.setState(state.optimiser);
    this.optimiserSteps = state.optimiser ? state.optimiserSteps : 0;
    this.epochs.state = state.epochs;
    this.tuples.state = state.tuples;
  }

  dispose(): void {
    this.session.dispose();
  }

  private async validate(objective: Objective): Promise<void> {
    const { experiment } = this;
    const { heldBack } = this.epochs;
    const { chosen } = objective;
    // The same tuples and the final λ each time, so that epochs can be compared.
    const random = new Random(experiment.seed, 'validation');
    const batches = Math.ceil(heldBack.length / chosen.length);
    let loss = 0;
    for (let batch = 0; batch < batches; batch++) {
      for (let i = 0; i < chosen.length; i++)
        chosen[i] = heldBack[(batch * chosen.length + i) % heldBack.length];
      objective.run(random, shareAt(experiment, experiment.steps));
      loss += (await objective.value()) / batches;
    }
    this.validationLoss = loss;
    if (loss < (this.best?.loss ?? Infinity))
      this.best = { loss, weights: await this.session.weights() };
  }
}
