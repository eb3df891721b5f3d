import type { CodeRequest, Source } from '../codegen/language';
import type { Dataset, Seen, TrainingSet } from '../data/dataset';
import type { LoadedDynamics } from '../dynamics/dynamics';
import type { Engine, Numbers } from '../engines/engine';
import type { Need } from '../engines/needs';
import type { Network } from '../networks/network';
import type { Metadata, OnnxFile } from '../networks/onnx/graph';
import type { Coding, TrainedWeights } from '../networks/weights';

/**
 * A method, set up for one problem: how it learns, and what becomes of its weights. The page needs
 * one before its controls work, so the async parts import their code only when they are called.
 */
export interface Estimator {
  /** The training steps of each learner. */
  steps: number;
  /** The network that it trains on bursts, if it has one. */
  network?: Network;
  /** Losses below this never count as divergence. */
  harmlessLoss?: number;
  /** The memory and arithmetic that training would need. It allocates nothing large. */
  needs(): Promise<Need[]>;
  /** One learner for each of the problem's lag regimes. */
  start(dataset: Dataset, engine: Engine): Promise<Learner[]>;
  /** `stages` holds what each learner saved. */
  load(stages: TrainedWeights[], engine: Engine): Promise<LoadedDynamics>;
  /** What is wrong with weights from a file, as a clause. */
  faultIn(stage: TrainedWeights): string | undefined;
  toOnnx?(stages: TrainedWeights[], metadata: Metadata): Promise<OnnxFile>;
  toCode?(stages: TrainedWeights[], request: CodeRequest): Promise<Source>;
  /** Some of the places where its loss checks the semigroup law, for drawing. */
  checks?(set: TrainingSet, coding: Coding): LawCheck[];
}

/** An initial condition, and two lags to take it forward by. */
export interface LawCheck {
  start: ArrayLike<number>;
  lag1: number;
  lag2: number;
}

export const MOST_CHECKS_DRAWN = 200;

/** The loss curves' values just now. */
export interface LossReading {
  fit: number;
  residual: number;
  /** At the end of the last epoch, where there is validation. */
  validation?: number;
}

/**
 * A read may take a device as long as a thousand steps. So `read`, `save` and `state` queue all
 * their reads before they first wait, and steps that follow meanwhile do not change their results.
 */
export interface Learner {
  /** Whether it has nothing more to learn, and so skips its remaining steps. */
  readonly converged?: boolean;
  /** Resolves when the steps are queued; any read waits until they are taken. */
  advance(steps: number): Promise<void>;
  read(): Promise<LossReading>;
  /** What to predict with, as things stand. */
  save(): Promise<TrainedWeights>;
  state(): Promise<LearnerState>;
  restore(state: LearnerState): void;
  dispose(): void;
}

/** A plain value from which a learner goes on to the same digits. Each learner adds its own keys. */
export interface LearnerState {
  step: number;
  /** The optimiser's state is in one engine's layout, so it is dropped when training moves to another. */
  optimiser?: Numbers;
}

/** The learner of a method with a closed form, which is done before its first step. */
export function solvedLearner(solution: TrainedWeights, reading: LossReading): Learner {
  let step = 0;
  return {
    advance: async (steps) => void (step += steps),
    read: async () => reading,
    save: async () => solution,
    state: async () => ({ step }),
    restore: (state) => void ({ step } = state),
    dispose() {},
  };
}

/** Makes the learner pass the `seen` ranges that it saves through `amend`. */
export function amendingSeen(learner: Learner, amend: (seen: Seen) => Seen): Learner {
  const save = learner.save.bind(learner);
  learner.save = async () => {
    const stage = await save();
    return { ...stage, seen: amend(stage.seen) };
  };
  return learner;
}

/** For `faultIn`: there must be `count` weights, and a normalisation of `channels` columns. */
export function sizeFault(
  { weights, scaling }: TrainedWeights,
  count: number,
  channels: number,
): string | undefined {
  if ([scaling.centres, scaling.radii].some(({ length }) => length !== channels))
    return 'its normalisation does not fit its states';
  if (weights.length !== count)
    return `it has ${weights.length} weights, and its network needs ${count}`;
}
