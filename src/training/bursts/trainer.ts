import type { Engine, Evaluator, Numbers } from '../../engines/engine';
import type { TrainedWeights } from '../../networks/weights';
import { Random } from '../../numerics/random';
import type { Descent } from '../../optimisers/optimiser';
import { BestWeights, type Validated } from '../best-weights';
import type { Learner, LearnerState, LossReading } from '../../methods/method';
import { Epochs, type EpochState } from './epochs';
import { noiseFloor } from './noise-floor';
import { BatchLoss } from './objective';
import { createProbe } from './probe';
import { lawWeightAt, rateAt } from '../schedules';
import type { BurstTask } from './task';
import { tupleDealerFor } from './tuples';
import { createValidation } from './validation';

/** Browsers keep these as checkpoints, so its keys are a stored format. */
interface TrainerState extends LearnerState, Validated {
  weights: Numbers;
  optimiserSteps: number;
  epochs: EpochState;
  tuples: number[];
  isAtNoise?: boolean;
}

/** How many times in a run the fit is held against the noise. */
const NOISE_CHECKS = 200;

/** The training loop of one network. */
export class Trainer implements Learner {
  private step = 0;
  private optimiserSteps = 0;
  private isAtNoise = false;
  private readonly noiseFloor?: number;
  private readonly best: BestWeights;
  private readonly session: Evaluator;
  private readonly epochs: Epochs;
  private readonly tuples: Random;
  private readonly objective: BatchLoss;
  private readonly descent: Descent;
  private readonly probe: () => Promise<LossReading>;
  private readonly validate?: () => Promise<number>;

  constructor(
    private readonly task: BurstTask,
    engine: Engine,
  ) {
    const { network, set } = task;
    const { seed, training } = task.setup;
    const dealTuples = task.usesTuples ? tupleDealerFor(task) : undefined;
    this.tuples = new Random(seed, 'tuples');
    this.epochs = new Epochs(training, set.firstRows.length, seed);
    this.objective = new BatchLoss(
      task,
      this.epochs.batch,
      dealTuples,
      this.epochs.stepsPerEpoch === 1,
    );
    this.descent = training.optimiser.start(this.objective, engine);
    this.session = this.descent.session;
    this.session.setWeights(network.initialWeights(new Random(seed, 'weights'), training.gain));
    this.best = new BestWeights(this.session, network.parameters);
    this.probe = createProbe(task, this.session);
    if (training.stopAtNoise) this.noiseFloor = noiseFloor(task);
    if (this.epochs.heldBack.length > 0)
      this.validate = createValidation(task, this.session, this.epochs, dealTuples);
  }

  get converged(): boolean {
    if (this.isAtNoise) return true;
    // Only a loss that is the same at every step can be done with.
    const isSteady = this.objective.isWhole && !this.task.usesTuples && !this.validate;
    return isSteady && (this.descent.converged ?? false);
  }

  async advance(steps: number): Promise<void> {
    const { epochs, objective, descent } = this;
    const { setup } = this.task;
    for (const last = this.step + steps; this.step < last;) {
      const step = ++this.step;
      if (this.converged) continue;
      epochs.deal(step, objective.chosen);
      objective.draw(this.tuples, lawWeightAt(setup, step));
      descent.step(++this.optimiserSteps, rateAt(setup.training, step));
      const endsEpoch = step % epochs.stepsPerEpoch === 0 || step === setup.training.steps;
      if (this.validate && endsEpoch) await this.best.offer(this.validate());
      if (this.noiseFloor && step % Math.ceil(setup.training.steps / NOISE_CHECKS) === 0)
        this.isAtNoise = (await this.probe()).fit < this.noiseFloor;
    }
  }

  async read(): Promise<LossReading> {
    const [reading, { validationLoss }] = await Promise.all([this.probe(), this.best.validated]);
    return { ...reading, validation: validationLoss };
  }

  async save(): Promise<TrainedWeights> {
    return { ...this.task.coding, weights: await this.best.weights() };
  }

  async state(): Promise<TrainerState> {
    const { step, optimiserSteps, isAtNoise } = this;
    const [epochs, tuples] = [this.epochs.state, this.tuples.state];
    const [weights, optimiser, validated] = await Promise.all([
      this.session.weights(),
      this.descent.state(),
      this.best.validated,
    ]);
    return { step, weights, optimiser, optimiserSteps, epochs, tuples, ...validated, isAtNoise };
  }

  restore(state: TrainerState): void {
    this.step = state.step;
    this.best.restore(state);
    this.isAtNoise = state.isAtNoise ?? false;
    this.session.setWeights(state.weights);
    if (state.optimiser) this.descent.setState(state.optimiser);
    this.optimiserSteps = state.optimiser ? state.optimiserSteps : 0;
    this.epochs.state = state.epochs;
    this.tuples.state = state.tuples;
  }

  dispose(): void {
    this.session.dispose();
  }
}
