import type { Dataset } from '../../data/dataset';
import { holdOut, stretchesOf } from '../../data/hold-out';
import type { Segment } from '../../data/measurements';
import { hasDrivingInput } from '../../data/space';
import type { Engine, Evaluator } from '../../engines/engine';
import { loadWasmEngine } from '../../engines/load-engine';
import { buildLatentNetwork } from '../../networks/latent/network';
import { Random } from '../../numerics/random';
import type { Learner, LossReading } from '../estimator';
import { type Batches, GradientLearner } from '../gradient-learner';
import { lawWeightAt } from '../schedules';
import { Recent } from '../../numerics/recent';
import { withoutDrift } from './drift';
import { WindowFeed } from './feed';
import {
  type LinearModel,
  linearModelIn,
  perceptronWeights,
  placeLinearModel,
} from './linear-model';
import { regressedModel } from './subspace';
import { lawLoss, rolloutLoss, windowFitAndResidual } from './losses';
import { tracksOf, type WindowDesign, type WindowTask, windowTaskFor } from './task';
import { WindowSource } from './windows';

/** Windows grow from two hops to their full length over this part of training. */
const GROWTH = 0.3;
const VALIDATIONS = 50;
const HELD_BACK = 0.1;
/** The loss curves are capped at this, since one window that blows up does not mean that training diverged. */
const WORST_READING = 100;

function feedFor(task: WindowTask): WindowFeed {
  return new WindowFeed(task, task.coding.lagCode, task.coding.seen.typicalLag);
}

function createProbe(task: WindowTask, session: Evaluator): () => Promise<LossReading> {
  const { network, setup, windows } = task;
  const [feed, random] = [feedFor(task), new Random(setup.seed, 'probe')];
  const outputs = windowFitAndResidual(network, setup.training.metric, feed.evidence);
  const program = session.compile(outputs);
  feed.drawWindows(new WindowSource(task), random, windows.rollout);
  feed.drawChecks(task, random, 0);
  feed.writeTo(program, 'checks');
  return async () => {
    program.run();
    const reads = outputs.map((output) => program.read(output));
    const [weights, [fit], [residual]] = await Promise.all([session.weights(), ...reads]);
    if (fit < WORST_READING && residual < WORST_READING) return { fit, residual };
    const worst = weights.every(Number.isFinite) ? WORST_READING : NaN;
    return { fit: worst, residual: worst };
  };
}

/** Adds the semigroup loss to a linear model, whose dependence on the lag short hops alone do not fix. */
function withLaw(task: WindowTask): WindowTask {
  const { setup } = task;
  const law = { ...setup.law, lambda: 3, ramp: 0, drawnOnce: false, origin: setup.law.probeOrigin };
  return { ...task, loss: lawLoss(true), setup: { ...setup, law } };
}

/** Random windows of measurements. Those of `heldBack` validate. */
function windowBatches(
  given: WindowTask,
  start: LinearModel,
  heldBack?: WindowTask,
): Batches<{ random: number[][] }> {
  const task = given.shortHop && given.stepping.isLinear ? withLaw(given) : given;
  const { network, loss, setup, coding } = task;
  const { seed, training, law } = setup;
  const { rollout, linearSteps, decay } = task.windows;
  // The checks have a stream of their own, so that every method meets the same windows.
  const [windows, checks] = [new Random(seed, 'windows'), new Random(seed, 'tuples')];
  const [source, feed] = [new WindowSource(task), feedFor(task)];
  return {
    objective: {
      parameters: network.parameters,
      loss: loss.graph(network, training.metric, feed.evidence),
      isWhole: false,
      isSpiky: true,
      feed: (program) => feed.writeTo(program),
    },
    coding,
    get state() {
      return { random: [windows.state, checks.state] };
    },
    set state({ random }) {
      [windows.state, checks.state] = random;
    },
    initialWeights(random) {
      const weights = network.initialWeights(random, training.gain);
      placeLinearModel(task, start, weights);
      return weights;
    },
    keepsStart: linearSteps > 0,
    decay:
      decay > 0 && !task.stepping.isLinear
        ? { parameters: perceptronWeights(network), strength: decay }
        : undefined,
    draw(step) {
      const grown = Math.ceil((rollout * step) / (GROWTH * training.steps));
      feed.drawWindows(source, windows, Math.min(rollout, Math.max(2, grown)));
      if (loss.reads !== 'checks') return;
      const random = law.drawnOnce ? new Random(seed, 'fixed tuples') : checks;
      feed.drawChecks(task, random, lawWeightAt(setup, step));
    },
    probe: (session) => createProbe(task, session),
    validation(session) {
      if (!heldBack) return undefined;
      const probe = createProbe(heldBack, session);
      return {
        isDueAfter: (step) => step % Math.ceil(training.steps / VALIDATIONS) === 0,
        loss: async () => (await probe()).fit,
      };
    },
  };
}

/** Trained linear models, cached by their training rows so that trials share them. */
const trainedModels = new WeakMap<Segment[], Recent<Promise<LinearModel>>>();

/** The linear model as its own method trains it. It is small, so the CPU does that whatever the engine. */
async function trainLinearModel(task: WindowTask): Promise<LinearModel> {
  const {
    setup: given,
    network: { layout },
    windows,
  } = task;
  const setup = { ...given, training: { ...given.training, steps: windows.linearSteps } };
  const stepping = { isLinear: true };
  const network = buildLatentNetwork(setup.architecture, layout, stepping);
  const linear = { ...task, setup, network, stepping, loss: rolloutLoss };
  const learner = new GradientLearner(
    windowBatches(linear, regressedModel(linear)),
    setup,
    await loadWasmEngine(),
  );
  await learner.advance(windows.linearSteps);
  const { weights } = await learner.save();
  learner.dispose();
  return linearModelIn(network, weights);
}

async function startOf(task: WindowTask, rows: Segment[]): Promise<LinearModel> {
  const { windows, stepping, setup, coding } = task;
  // A trained linear model's weights describe a hop, so a vector field cannot start from them.
  if (windows.linearSteps === 0 || stepping.isLinear || stepping.isVectorField)
    return regressedModel(task);
  if (!trainedModels.has(rows)) trainedModels.set(rows, new Recent(16));
  const { training, architecture, seed } = setup;
  const key = JSON.stringify([
    { ...windows, decay: 0 },
    [coding.lagCode, coding.scaling, seed, architecture.sharedWeights, training.optimiser.title],
    [training.rate, training.batch, training.metric, training.schedule, setup.law.q],
  ]);
  return trainedModels.get(rows)!.get(key, () => trainLinearModel(task));
}

export async function windowLearner(
  design: WindowDesign,
  dataset: Dataset,
  engine: Engine,
): Promise<Learner> {
  const rows = dataset.record!.training;
  const part = design.setup.training.validation === 'none' ? 0 : HELD_BACK;
  const { training, heldOut } = holdOut(rows, part);
  const whole = windowTaskFor(design, dataset);
  const on = (segments: Segment[]): WindowTask => ({ ...whole, tracks: tracksOf(whole, segments) });
  const validates = heldOut.length > 0 && training[0].times.length > 1;
  const task = validates ? on(training) : whole;
  const start = await startOf(task, validates ? training : rows);
  const batches = windowBatches(task, start, validates ? on(stretchesOf(heldOut)) : undefined);
  const { linearSteps, drifting } = design.windows;
  if (linearSteps > 0 && drifting.length > 0 && hasDrivingInput(dataset.record!.columns))
    batches.finish = (weights) => withoutDrift(task, rows, weights);
  return new GradientLearner(batches, design.setup, engine);
}
