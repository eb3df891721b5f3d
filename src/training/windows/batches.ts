import type { Dataset } from '../../data/dataset';
import { holdOut, stretchesOf } from '../../data/hold-out';
import type { Segment } from '../../data/measurements';
import type { Engine, Evaluator } from '../../engines/engine';
import { Random } from '../../numerics/random';
import type { Learner, LossReading } from '../estimator';
import { type Batches, GradientLearner } from '../gradient-learner';
import { lawWeightAt } from '../schedules';
import { WindowFeed } from './feed';
import { startLinearly } from './linear-start';
import { windowFitAndResidual } from './losses';
import { tracksOf, type WindowDesign, type WindowTask, windowTaskFor } from './task';
import { WindowSource } from './windows';

/** Windows grow from two hops to their full length over this part of training. */
const GROWTH = 0.3;
const VALIDATIONS = 50;
const HELD_BACK = 0.1;
/** The loss curves stop at this, since one window that blows up does not mean that training diverged. */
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

/** Random windows of measurements. Those of `heldBack` validate. */
function windowBatches(task: WindowTask, heldBack?: WindowTask): Batches<{ random: number[][] }> {
  const { network, loss, setup, coding } = task;
  const { seed, training, law } = setup;
  const { rollout } = task.windows;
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
      startLinearly(task, weights);
      return weights;
    },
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

export function windowLearner(design: WindowDesign, dataset: Dataset, engine: Engine): Learner {
  const part = design.setup.training.validation === 'none' ? 0 : HELD_BACK;
  const { training, heldOut } = holdOut(dataset.record!.training, part);
  const task = windowTaskFor(design, dataset);
  const on = (segments: Segment[]): WindowTask => ({ ...task, tracks: tracksOf(task, segments) });
  const validates = heldOut.length > 0 && training[0].times.length > 1;
  const batches = validates
    ? windowBatches(on(training), on(stretchesOf(heldOut)))
    : windowBatches(task);
  return new GradientLearner(batches, design.setup, engine);
}
