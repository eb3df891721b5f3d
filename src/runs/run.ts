import type { Dataset } from '../data/dataset';
import type { Engine, EngineName } from '../engines/engine';
import type { Experiment, LossName } from '../experiment/experiment';
import type { Model } from '../networks/model';
import { mean } from '../numerics/statistics';
import { checkMemory } from '../training/budget';
import { Trainer, type TrainerState } from '../training/trainer';

/** The loss curves at one step; with two networks, their mean. */
export interface HistoryPoint {
  step: number;
  fit: number;
  residual: number;
  validation?: number;
}

/** A plain value from which a run goes on to the same digits. */
export interface Checkpoint {
  engine: EngineName;
  seconds: number;
  history: HistoryPoint[];
  trainers: TrainerState[];
  lastGood: Float32Array[];
}

export const DIVERGENCE_REMEDY =
  'Training diverged, and the last good weights were kept. Try a learning rate ten times smaller, with normalisation on.';

const HISTORY_POINTS = 200;
/** A run has diverged once its misses are this many times those of its random initial weights. */
const DIVERGED = 1000;

/** One loss learning one experiment. How it is cut into `advance` calls changes no digit. */
export class Run {
  step = 0;
  /** Training time alone. */
  seconds = 0;
  diverged = false;
  history: HistoryPoint[] = [];
  /** The number of steps between two points of the history. */
  readonly stride: number;
  /** The experiment as it replays: this loss alone, on the engine that runs it. */
  readonly experiment: Experiment;
  private readonly trainers: Trainer[];
  private lastGood: Float32Array[] = [];

  private constructor(
    experiment: Experiment,
    readonly loss: LossName,
    private readonly dataset: Dataset,
    readonly engine: Engine,
  ) {
    this.experiment = { ...experiment, loss: [loss], engine: engine.name };
    checkMemory(
      this.experiment,
      dataset.dimension,
      engine.limits,
      dataset.training[0].firstRows.length,
    );
    this.stride = Math.ceil(experiment.steps / HISTORY_POINTS);
    this.trainers = dataset.training.map(
      (_, stage) => new Trainer(experiment, loss, dataset, stage, engine),
    );
  }

  /** A checkpoint from another engine keeps its weights, and restarts the optimiser's moments. */
  static async start(
    experiment: Experiment,
    loss: LossName,
    dataset: Dataset,
    engine: Engine,
    checkpoint?: Checkpoint,
  ): Promise<Run> {
    const run = new Run(experiment, loss, dataset, engine);
    if (checkpoint) run.restore(checkpoint);
    else await run.record();
    return run;
  }

  get finished(): boolean {
    return this.diverged || this.step >= this.experiment.steps;
  }

  async advance(steps: number): Promise<void> {
    const started = performance.now();
    const last = Math.min(this.step + steps, this.experiment.steps);
    while (this.step < last && !this.diverged) {
      const count = Math.min(last - this.step, this.stride - (this.step % this.stride));
      for (const trainer of this.trainers) await trainer.advance(count);
      this.step += count;
      if (this.step % this.stride === 0 || this.finished) await this.record();
    }
    this.seconds += (performance.now() - started) / 1000;
  }

  /** Trains for about this long, and for at least one step. */
  async advanceFor(seconds: number): Promise<void> {
    const end = this.seconds + seconds;
    for (let most = 1; !this.finished && (most === 1 || this.seconds < end); most *= 4) {
      const affordable = Math.ceil(((end - this.seconds) * this.step) / this.seconds) || 1;
      await this.advance(Math.max(1, Math.min(most, affordable)));
    }
  }

  async model(): Promise<Model> {
    const weights = this.diverged ? this.lastGood : await this.weights();
    const stages = this.trainers.map(({ coding }, stage) => ({
      ...coding,
      weights: weights[stage],
    }));
    const { dimension, names } = this.dataset;
    return { experiment: this.experiment, loss: this.loss, dimension, names, stages };
  }

  async checkpoint(): Promise<Checkpoint> {
    const { seconds, lastGood } = this;
    const trainers = await Promise.all(this.trainers.map((trainer) => trainer.state()));
    return { engine: this.engine.name, seconds, history: [...this.history], trainers, lastGood };
  }

  dispose(): void {
    for (const trainer of this.trainers) trainer.dispose();
  }

  private restore({ engine, seconds, history, trainers, lastGood }: Checkpoint): void {
    Object.assign(this, { step: trainers[0].step, seconds, history: [...history], lastGood });
    for (const [stage, state] of trainers.entries()) {
      this.trainers[stage].restore(
        engine === this.engine.name ? state : { ...state, optimiser: undefined },
      );
    }
  }

  private weights(): Promise<Float32Array[]> {
    return Promise.all(this.trainers.map((trainer) => trainer.weights()));
  }

  private async record(): Promise<void> {
    const readings = await Promise.all(this.trainers.map((trainer) => trainer.probe()));
    const point: HistoryPoint = {
      step: this.step,
      fit: mean(readings.map(({ fit }) => fit)),
      residual: mean(readings.map(({ residual }) => residual)),
    };
    const validations = this.trainers.flatMap(({ validationLoss }) => validationLoss ?? []);
    if (validations.length > 0) point.validation = mean(validations);

    const growth = point.fit / (this.history[0] ?? point).fit;
    if (this.step === 0 || growth <= 1) this.lastGood = await this.weights();
    const limit = this.experiment.metric === 'squared' ? DIVERGED * DIVERGED : DIVERGED;
    this.diverged = !Number.isFinite(point.fit + point.residual) || growth > limit;
    if (!this.diverged) this.history.push(point);
  }
}
