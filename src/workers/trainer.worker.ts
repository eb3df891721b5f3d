// What a first race needs comes with the worker, and not one request after another.
import '../networks/predictor';
import '../scoring/scores';
import '../training/bursts/batches';
import type { Dataset } from '../data/dataset';
import { DeviceLostError, type Helper } from '../engines/engine';
import { loadWasmEngine } from '../engines/load-engine';
import type { Experiment, Model } from '../experiment/experiment';
import type { HistoryPoint, LearningPoint, Result } from '../experiment/result';
import { adviseEngine, chooseEngine } from '../jobs/choose-engine';
import { conclude, rescore } from '../jobs/conclude';
import { estimate } from '../jobs/estimate';
import { expose } from '../jobs/expose';
import { helperTasks, withHelpers } from '../jobs/helpers';
import { type Checkpoint, Run } from '../jobs/run';
import { trialTasks } from '../jobs/trials';
import { isOnGrid, kindOf } from '../kinds';
import type { MethodName } from '../methods';
import { withModel } from '../models/model';
import { clamp } from '../numerics/statistics';
import type { ErrorGrowth } from '../scoring/scores';
import { threadOf } from './thread-of';
import { withReader } from './with-reader';

export interface Progress {
  step: number;
  seconds: number;
  finished: boolean;
  history: HistoryPoint[];
  model: Model;
  /** The error's growth from a few of the test starts. It may lag behind the latest weights. */
  growth?: ErrorGrowth;
  learning: LearningPoint[];
  checkpoint?: Checkpoint;
}

const SLICE_SECONDS = 0.25;
const FIRST_SLICE_SECONDS = 0.05;
const CHECKPOINT_SECONDS = [2, 10] as const;
/** Training gets this many seconds for each that goes on the live error curve, or on checkpoints. */
const TRAINING_PER = { look: 15, checkpoint: 50 };

let run: Run;
let growth: ErrorGrowth | undefined;
const learning: LearningPoint[] = [];
/** When the next look at the error and the next checkpoint are due, in seconds of training. */
const due = { look: 0, checkpoint: 0 };

/** The error's growth from a few of the test starts. */
async function glance(model: Model, { test }: Dataset): Promise<ErrorGrowth> {
  const starts = isOnGrid(model.experiment) ? 4 : 16;
  const { errorGrowth } = await kindOf(model.experiment).scorerFor(test);
  return withModel(await loadWasmEngine(), model, (dynamics) =>
    errorGrowth(dynamics, test, starts),
  );
}

async function look(model: Model): Promise<void> {
  const started = performance.now();
  growth = await glance(model, run.dataset);
  if (run.step > (learning.at(-1)?.step ?? 0))
    learning.push({ step: run.step, seconds: run.seconds, meanError: growth.meanError });
  due.look = run.seconds + (TRAINING_PER.look * (performance.now() - started)) / 1000;
}

async function timedCheckpoint(): Promise<Checkpoint> {
  const started = performance.now();
  const checkpoint = await run.checkpoint();
  const earned = (TRAINING_PER.checkpoint * (performance.now() - started)) / 1000;
  due.checkpoint = run.seconds + clamp(earned, CHECKPOINT_SECONDS);
  return checkpoint;
}

async function progress(): Promise<Progress> {
  const { step, seconds, finished, history } = run;
  const model = await run.model();
  if (seconds >= due.look && !finished) await look(model);
  const checkpoint = seconds >= due.checkpoint && !finished ? await timedCheckpoint() : undefined;
  return { step, seconds, finished, history, model, growth, learning, checkpoint };
}

/** Scoring waits for a read or two at each step ahead, which must be little beside the training. */
function scoresOnOwnEngine(): boolean {
  const { experiment, engine, readSeconds, seconds, step, steps, dataset } = run;
  const [waiting, training] = [dataset.test.steps * readSeconds, (seconds * steps) / (step || 1)];
  return isOnGrid(experiment) && !engine.software && (step === 0 || waiting < training / 10);
}

/** One worker holds one run. */
const api = {
  estimate,
  ...trialTasks(),
  ...helperTasks(),

  /** Trains from start to end on the CPU, with no scores. */
  async trainWhole(experiment: Experiment, loss: MethodName, data: Dataset) {
    run = await Run.start(experiment, loss, data, await loadWasmEngine());
    await run.advance(Infinity);
    return run.model();
  },

  async chooseEngine(experiment: Experiment, data: Dataset) {
    const { engine, obstacle } = await chooseEngine(experiment, data);
    return { engine: engine.name, obstacle };
  },

  adviseEngine: (experiment: Experiment, data: Dataset) => adviseEngine(experiment, data),

  /** The experiment names the engine that the race has settled on. The cores that it leaves spare may share long steps. */
  async start(experiment: Experiment, loss: MethodName, data: Dataset, checkpoint?: Checkpoint) {
    const { engine, obstacle } = await chooseEngine({ ...experiment, loss: [loss] }, data);
    if (engine.name !== experiment.engine) throw new DeviceLostError(obstacle);
    const spare =
      Math.floor((globalThis.navigator?.hardwareConcurrency ?? 1) / experiment.loss.length) - 1;
    const helpers = Array.from({ length: spare }, () =>
      threadOf<Helper>(() => new Worker(location.href, { type: 'module' })),
    );
    run = await Run.start(experiment, loss, data, withHelpers(engine, helpers), checkpoint);
    const first = await progress();
    due.look = 0;
    return first;
  },

  async advance() {
    // Short slices at first: the curves move at once, and early training can be rewound to.
    await run.advanceFor(Math.min(SLICE_SECONDS, FIRST_SLICE_SECONDS + run.seconds));
    return progress();
  },

  /** Trains to the next point of the loss curves, or as far as a moment allows. */
  async step() {
    await run.advanceFor(2 * SLICE_SECONDS, run.stride - (run.step % run.stride));
    due.look = 0;
    return progress();
  },

  checkpoint: () => run.checkpoint(),

  glance,

  rescore: async (
    ended: Omit<Result, 'figures'>,
    data: Dataset,
    onProgress: (fraction: number) => void,
  ) => rescore(await loadWasmEngine(), ended, data, onProgress),

  async conclude(): Promise<Result> {
    const onCpu = async (): Promise<Result> => conclude(run, await loadWasmEngine());
    // The weights have been read back by now, so they outlive a GPU that fails.
    const result =
      run.engine.queues && scoresOnOwnEngine() ? conclude(run, run.engine).catch(onCpu) : onCpu();
    return { ...(await result), learning };
  },
};

export type TrainerApi = typeof api;
expose(withReader(api));
