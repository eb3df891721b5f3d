import type { Engine, Evaluator, Numbers } from '../engines/engine';
import type { Coding, TrainedWeights } from '../networks/weights';
import { Random } from '../numerics/random';
import type { Descent, Objective } from '../optimisers/optimiser';
import { BestWeights, type Validated } from './best-weights';
import type { Learner, LearnerState, LossReading } from './estimator';
import { rateAt } from './schedules';
import type { Setup } from './setup';

/** What a network is trained on, batch after batch: bursts, or windows of measurements. */
export interface Batches<State extends object> {
  readonly objective: Objective;
  readonly coding: Coding;
  /** Whether the loss is the same at every step, so that training can be done with it. */
  readonly isSteady?: boolean;
  /** Training stops at a fit below this, which is the noise's own. */
  readonly noiseFloor?: number;
  /** The random streams. Checkpoints hold its keys, so it is a stored format. */
  state: State;
  initialWeights(random: Random): Float32Array;
  /** Readies the objective for steps 1, 2, … in turn. */
  draw(step: number): void;
  /** Measures data fit and semigroup residual on one fixed batch, the same for every method. */
  probe(session: Evaluator): () => Promise<LossReading>;
  /** Missing where nothing is held back. */
  validation(session: Evaluator): Validation | undefined;
}

export interface Validation {
  isDueAfter(step: number): boolean;
  loss(): Promise<number>;
}

/** Browsers keep these as checkpoints, so its keys are a stored format. */
interface GradientState extends LearnerState, Validated {
  weights: Numbers;
  optimiserSteps: number;
  isAtNoise?: boolean;
}

/** How many times in a run the fit is held against the noise. */
const NOISE_CHECKS = 200;

/** The training loop of every network. With validation, it keeps the weights that do best there. */
export class GradientLearner<State extends object> implements Learner {
  private step = 0;
  private optimiserSteps = 0;
  private isAtNoise = false;
  private readonly descent: Descent;
  private readonly best: BestWeights;
  private readonly probe: () => Promise<LossReading>;
  private readonly validation?: Validation;

  constructor(
    private readonly batches: Batches<State>,
    private readonly setup: Setup,
    engine: Engine,
  ) {
    this.descent = setup.training.optimiser.start(batches.objective, engine);
    const { session } = this.descent;
    session.setWeights(batches.initialWeights(new Random(setup.seed, 'weights')));
    this.best = new BestWeights(session, batches.objective.parameters);
    this.probe = batches.probe(session);
    this.validation = batches.validation(session);
  }

  get converged(): boolean {
    const isSteady = this.batches.isSteady && !this.validation;
    return this.isAtNoise || Boolean(isSteady && this.descent.converged);
  }

  async advance(steps: number): Promise<void> {
    const { batches, descent, validation } = this;
    const { training } = this.setup;
    for (const last = this.step + steps; this.step < last;) {
      const step = ++this.step;
      if (this.converged) continue;
      batches.draw(step);
      descent.step(++this.optimiserSteps, rateAt(training, step));
      if (validation?.isDueAfter(step)) await this.best.offer(validation.loss());
      if (batches.noiseFloor && step % Math.ceil(training.steps / NOISE_CHECKS) === 0)
        this.isAtNoise = (await this.probe()).fit < batches.noiseFloor;
    }
  }

  async read(): Promise<LossReading> {
    const [reading, { validationLoss }] = await Promise.all([this.probe(), this.best.validated]);
    return { ...reading, validation: validationLoss };
  }

  async save(): Promise<TrainedWeights> {
    return { ...this.batches.coding, weights: await this.best.weights() };
  }

  async state(): Promise<GradientState & State> {
    const { step, optimiserSteps, isAtNoise, descent } = this;
    const streams = this.batches.state;
    const [weights, optimiser, validated] = await Promise.all([
      descent.session.weights(),
      descent.state(),
      this.best.validated,
    ]);
    return { step, weights, optimiser, optimiserSteps, isAtNoise, ...streams, ...validated };
  }

  restore(state: GradientState & State): void {
    this.step = state.step;
    this.isAtNoise = state.isAtNoise ?? false;
    this.best.restore(state);
    this.descent.session.setWeights(state.weights);
    if (state.optimiser) this.descent.setState(state.optimiser);
    this.optimiserSteps = state.optimiser ? state.optimiserSteps : 0;
    this.batches.state = state;
  }

  dispose(): void {
    this.descent.session.dispose();
  }
}
