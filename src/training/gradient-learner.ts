import type { Engine, Evaluator, Numbers } from '../engines/engine';
import { sizeOf } from '../engines/graph';
import type { Parameter } from '../engines/ops';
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
  /** Whether the loss is the same at every step, so that training can converge and stop early. */
  readonly isSteady?: boolean;
  /** Training stops once the fit is below this, the error that noise alone would leave. */
  readonly noiseFloor?: number;
  /** Whether the initial weights are a model in their own right, which is kept until training beats it. */
  readonly keepsStart?: boolean;
  /** The weights that decay, and their decay in a step as a multiple of the learning rate. */
  readonly decay?: { parameters: readonly Parameter[]; strength: number };
  /** A last correction to the weights, once every step is taken. */
  finish?(weights: Numbers): Promise<Numbers>;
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

/** How many times in a run the fit is compared with the noise floor. */
const NOISE_CHECKS = 200;
/** Weight decay is applied once in this many steps, since that reads them back from the device. */
const DECAY_EVERY = 20;
/** Training must bring the fit below this part of the start's. A smaller gain on one batch may be luck. */
const BEATS_START = 0.98;

/** The training loop of every network. With validation, it keeps the weights that do best there. */
export class GradientLearner<State extends object> implements Learner {
  private step = 0;
  private optimiserSteps = 0;
  private isAtNoise = false;
  private readonly descent: Descent;
  private readonly best: BestWeights;
  private readonly probe: () => Promise<LossReading>;
  private readonly validation?: Validation;
  private readonly start?: { weights: Numbers; reading: Promise<LossReading> };

  constructor(
    private readonly batches: Batches<State>,
    private readonly setup: Setup,
    engine: Engine,
  ) {
    this.descent = setup.training.optimiser.start(batches.objective, engine, setup.training);
    const { session } = this.descent;
    const weights = batches.initialWeights(new Random(setup.seed, 'weights'));
    session.setWeights(weights);
    this.best = new BestWeights(session, batches.objective.parameters);
    this.probe = batches.probe(session);
    this.validation = batches.validation(session);
    if (batches.keepsStart) this.start = { weights, reading: this.probe() };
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
      const shared = descent.step(++this.optimiserSteps, rateAt(training, step));
      if (shared) await shared;
      if (batches.decay && step % DECAY_EVERY === 0) await this.decay(rateAt(training, step));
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
    const { start, batches } = this;
    const isOver = this.step >= this.setup.training.steps;
    const [weights, first, now] = await Promise.all([
      this.best.weights(),
      start?.reading,
      start && this.probe(),
    ]);
    const isBeaten = !start || now!.fit < BEATS_START * first!.fit;
    const kept = isBeaten ? weights : start.weights;
    const finished = isOver ? await batches.finish?.(kept) : undefined;
    return { ...batches.coding, weights: finished ?? kept };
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

  private async decay(rate: number): Promise<void> {
    const { parameters, strength } = this.batches.decay!;
    const weights = await this.descent.session.weights();
    const kept = 1 / (1 + DECAY_EVERY * rate * strength);
    for (const parameter of parameters)
      for (let i = 0; i < sizeOf(parameter); i++) weights[parameter.offset + i] *= kept;
    this.descent.session.setWeights(weights);
  }
}
