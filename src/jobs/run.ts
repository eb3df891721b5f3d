import type { Dataset } from '../data/dataset';
import type { Engine, EngineName, Numbers } from '../engines/engine';
import type { Experiment, Model } from '../experiment/experiment';
import { checkMemory } from '../experiment/memory';
import type { HistoryPoint } from '../experiment/result';
import { estimatorOf, problemOf } from '../kinds';
import { settingsFor, timedSteps } from '../kinds/tuning';
import { type MethodName, methodOf, METHODS } from '../methods';
import type { TrainedWeights } from '../networks/weights';
import { mean } from '../numerics/statistics';
import type { Problem } from '../problems/problem';
import { withRanges } from '../problems/typed/ranges';
import type { Estimator, Learner, LearnerState, LossReading } from '../training/estimator';
import { MOST_STEPS, stepsWithin } from './step-time';
import { choose } from './trials';

/** A plain value from which a run goes on to the same digits. Browsers keep it, so it is a stored format. */
export interface Checkpoint {
  engine: EngineName;
  seconds: number;
  /** The steps of the whole run. They are kept since a count that was timed would not repeat. */
  steps?: number;
  history: HistoryPoint[];
  trainers: LearnerState[];
  lastGood: Numbers[];
}

/** What is read from the learners at a point of the history. */
type PointRead = [step: number, readings: LossReading[], stages: TrainedWeights[]];

const HISTORY_POINTS = 200;
/** A run has diverged once its errors are this many times those of its random initial weights. */
const DIVERGED = 1000;
/** A slice of training ends with a read, and so lasts at least as long as this many reads. */
const READS_PER_SLICE = 12;
/** A read that takes longer than this, in seconds, was only waiting behind other runs' work. */
const SLOWEST_READ = 0.12;
/** A batch of steps is at most this many times as large as the one before. */
const BATCH_GROWTH = 16;

/** Where seconds are given, the experiment with the steps that fill them. Those in a link are kept, for the replay. */
async function withSteps(
  experiment: Experiment,
  loss: MethodName,
  dataset: Dataset,
  engine: Engine,
  checkpoint?: Checkpoint,
): Promise<Experiment> {
  const { seconds } = experiment;
  if (seconds === 0 || !METHODS[methodOf(experiment, loss)].isNetwork) return experiment;
  const taking = (steps: number): Experiment => ({
    ...experiment,
    steps,
    timed: `${loss}.steps=${steps}`,
  });
  const known = checkpoint?.steps ?? timedSteps(experiment, loss);
  if (known) return taking(known);
  const endless = { ...taking(MOST_STEPS), validation: 'none' as const };
  const estimator = estimatorOf(endless, loss, problemOf(endless, { dataset }));
  return taking(await stepsWithin(seconds, HISTORY_POINTS, estimator, dataset, engine));
}

/** One loss learning one experiment. How it is cut into `advance` calls changes no digit. */
export class Run {
  step = 0;
  /** Training time alone. */
  seconds = 0;
  /** How long a read from an idle device takes. Firefox answers on a timer of 100 ms. */
  readSeconds = 0;
  diverged = false;
  history: HistoryPoint[] = [];
  /** The number of steps between two points of the history. */
  readonly stride: number;
  /** The experiment as it replays: this loss alone, on the engine that runs it. */
  readonly experiment: Experiment;
  readonly problem: Problem;
  /** How many steps it takes in all. */
  readonly steps: number;
  private readonly estimator: Estimator;
  private learners: Learner[] = [];
  private lastGood: Numbers[] = [];
  private latest: TrainedWeights[] = [];
  /** The points of the history that are still being read from the device, oldest first. */
  private readonly pending: Promise<PointRead>[] = [];
  private lastBatch = { steps: 1, seconds: Infinity };

  private constructor(
    experiment: Experiment,
    readonly loss: MethodName,
    readonly dataset: Dataset,
    readonly engine: Engine,
  ) {
    this.experiment = withRanges({ ...experiment, loss: [loss], engine: engine.name });
    this.problem = problemOf(this.experiment, { dataset });
    this.estimator = estimatorOf(this.experiment, loss, this.problem);
    this.steps = this.estimator.steps;
    this.stride = Math.ceil(this.steps / HISTORY_POINTS);
  }

  /** Trials first choose any open settings. A checkpoint from another engine keeps its weights, and restarts the optimiser's moments. */
  static async start(
    experiment: Experiment,
    loss: MethodName,
    dataset: Dataset,
    engine: Engine,
    checkpoint?: Checkpoint,
  ): Promise<Run> {
    const chosen = await choose(experiment, loss, dataset);
    await checkMemory({ ...chosen, loss: [loss] }, engine.limits, { dataset });
    const timed = await withSteps(chosen, loss, dataset, engine, checkpoint);
    const run = new Run(timed, loss, dataset, engine);
    run.learners = await run.estimator.start(dataset, engine);
    if (checkpoint) run.restore(checkpoint);
    else run.askForPoint();
    await run.catchUp();
    if (engine.queues) await run.timeRead();
    return run;
  }

  get finished(): boolean {
    return this.diverged || this.step >= this.steps || this.hasConverged;
  }

  /** Convergence is checked only at the history's points, so that pauses do not move the end. */
  private get hasConverged(): boolean {
    return this.step % this.stride === 0 && this.learners.every(({ converged }) => converged);
  }

  async advance(steps: number): Promise<void> {
    const started = performance.now();
    const last = Math.min(this.step + steps, this.steps);
    while (this.step < last && !this.finished) {
      const count = Math.min(last - this.step, this.stride - (this.step % this.stride));
      for (const learner of this.learners) await learner.advance(count);
      this.step += count;
      if (this.step % this.stride === 0 || this.finished) this.askForPoint();
      if (!this.engine.queues) await this.catchUp();
    }
    if (this.engine.queues) await this.catchUp();
    this.seconds += (performance.now() - started) / 1000;
  }

  /** Trains for about this long, or longer where reads are slow, and for at least one step. */
  async advanceFor(seconds: number, mostSteps = Infinity): Promise<void> {
    const slice = Math.max(seconds, READS_PER_SLICE * this.readSeconds);
    const [end, last] = [this.seconds + slice, this.step + mostSteps];
    do {
      const { lastBatch, seconds: before } = this;
      const growth = Math.min(BATCH_GROWTH, (end - before) / lastBatch.seconds);
      const steps = Math.min(Math.floor(growth * lastBatch.steps) || 1, last - this.step);
      await this.advance(steps);
      this.lastBatch = { steps, seconds: this.seconds - before };
    } while (!this.finished && this.step < last && end - this.seconds > slice / 2);
  }

  async model(): Promise<Model> {
    const { latest } = this;
    const stages = this.diverged
      ? latest.map((stage, i) => ({ ...stage, weights: this.lastGood[i] }))
      : latest;
    const { dimension, names } = this.dataset;
    return { experiment: this.experiment, loss: this.loss, dimension, names, stages };
  }

  async checkpoint(): Promise<Checkpoint> {
    const { seconds, steps, lastGood } = this;
    const trainers = await Promise.all(this.learners.map((learner) => learner.state()));
    return {
      engine: this.engine.name,
      seconds,
      steps,
      history: [...this.history],
      trainers,
      lastGood,
    };
  }

  dispose(): void {
    for (const learner of this.learners) learner.dispose();
  }

  private restore({ engine, seconds, history, trainers, lastGood }: Checkpoint): void {
    Object.assign(this, { step: trainers[0].step, seconds, history: [...history], lastGood });
    for (const [stage, state] of trainers.entries()) {
      this.learners[stage].restore(
        engine === this.engine.name ? state : { ...state, optimiser: undefined },
      );
    }
  }

  private stages(): Promise<TrainedWeights[]> {
    return Promise.all(this.learners.map((learner) => learner.save()));
  }

  private async timeRead(): Promise<void> {
    const started = performance.now();
    await this.stages();
    this.readSeconds = Math.min(SLOWEST_READ, (performance.now() - started) / 1000);
  }

  private askForPoint(): void {
    const readings = Promise.all(this.learners.map((learner) => learner.read()));
    const pointRead = Promise.all([this.step, readings, this.stages()]);
    // A failure is not unhandled: `catchUp` rethrows it, unless a step has thrown first.
    pointRead.catch(() => {});
    this.pending.push(pointRead);
  }

  /** Waits for the device. Steps that it took after diverging do not count. */
  private async catchUp(): Promise<void> {
    const [latest, ...points] = await Promise.all([this.stages(), ...this.pending.splice(0)]);
    this.latest = latest;
    for (const pointRead of points) if (!this.diverged) this.record(pointRead);
  }

  private record([step, readings, stages]: PointRead): void {
    const point: HistoryPoint = {
      step,
      fit: mean(readings.map(({ fit }) => fit)),
      residual: mean(readings.map(({ residual }) => residual)),
    };
    const validations = readings.flatMap(({ validation }) => validation ?? []);
    if (validations.length > 0) point.validation = mean(validations);

    const growth =
      point.fit / Math.max((this.history[0] ?? point).fit, this.estimator.harmlessLoss ?? 0);
    if (step === 0 || growth <= 1) this.lastGood = stages.map(({ weights }) => weights);
    const { metric } = settingsFor(this.experiment, this.loss);
    const limit = metric === 'squared' ? DIVERGED * DIVERGED : DIVERGED;
    this.diverged = !Number.isFinite(point.fit + point.residual) || growth > limit;
    if (this.diverged) this.step = step;
    else this.history.push(point);
  }
}
