import type { Engine, Numbers } from '../engines/engine';
import type { Need } from '../engines/needs';
import type { LatentNetwork } from '../networks/latent/network';
import type { Network } from '../networks/network';
import type { TrainedWeights } from '../networks/weights';
import type { Dataset } from '../data/dataset';
import type { Dynamics } from '../dynamics/dynamics';
import type { Problem } from '../problems/problem';
import type { Setup } from '../training/setup';

/** A way to learn a flow, as a list knows it. */
export interface MethodKind {
  title: string;
  /** Every problem, if missing. */
  suits?(problem: Problem): boolean;
  create(setup: Setup): Estimator;
}

/** A method that a user may choose. */
export interface Method {
  title: string;
  /** How it learns from bursts. Missing if it learns only from windows of measurements. */
  create?(setup: Setup): Estimator;
  /** What it does, in a few plain words that follow its title. */
  gist: string;
  help: string;
  /** Its loss, for KaTeX. */
  tex: string;
  /** Whether it checks the law on random tuples, and so reads λ and Q. */
  usesTuples?: boolean;
  /** The cost of a prediction: how often each step runs the network; once, if missing. */
  passes?: number;
}

/** A way to learn, set up for one problem. */
export interface Estimator {
  /** The training steps of each learner. */
  steps: number;
  /** What its stages are the weights of. */
  network?: Network;
  latent?: LatentNetwork;
  /** Where it has neither: whether a stage may have this many weights. */
  takesWeights?(count: number): boolean;
  /** A fit that is no sign of divergence, however much better the first was. */
  plainFit?: number;
  /** What training would take. It allocates nothing large. */
  needs(): Need[];
  /** One learner for each regime that it has something to learn in. */
  start(dataset: Dataset, engine: Engine): Learner[];
  load(stages: TrainedWeights[], engine: Engine): LoadedDynamics;
}

export interface LoadedDynamics extends Dynamics {
  dispose(): void;
}

/** The loss curves' values just now. */
export interface LossReading {
  fit: number;
  residual: number;
  /** At the end of the last epoch, where there is validation. */
  validation?: number;
}

/**
 * A read may take a device as long as a thousand steps. So `read`, `save` and `state` ask it all
 * that they need before they first wait, and answer as of then, whatever steps follow meanwhile.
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

/** A plain value from which a learner goes on to the same digits. The rest of it is its own affair. */
export interface LearnerState {
  step: number;
  /** In the layout of one engine, so it is left out when training moves to another. */
  optimiser?: Numbers;
}

export async function withDynamics<T>(
  flow: LoadedDynamics,
  use: (flow: Dynamics) => Promise<T>,
): Promise<T> {
  try {
    return await use(flow);
  } finally {
    flow.dispose();
  }
}

/** Trains from start to end, with no pause and no curves. */
export async function learn(
  method: Estimator,
  dataset: Dataset,
  engine: Engine,
): Promise<TrainedWeights[]> {
  const stages: TrainedWeights[] = [];
  for (const learner of method.start(dataset, engine)) {
    await learner.advance(method.steps);
    stages.push(await learner.save());
    learner.dispose();
  }
  return stages;
}
