import type { Engine, Numbers } from '../../engines/engine';
import type { TrainedWeights } from '../../networks/weights';
import { Random } from '../../numerics/random';
import type { Descent } from '../../optimisers/optimiser';
import { BestWeights, type Validated } from '../best-weights';
import type { Learner, LearnerState, LossReading } from '../../methods/method';
import { lawWeightAt, rateAt } from '../schedules';
import { WindowBatch } from './batch';
import { startLinearly } from './linear-start';
import { windowFitAndResidual } from './losses';
import type { WindowTask } from './task';
import { WindowSource } from './windows';

/** Browsers keep these as checkpoints, so its keys are a stored format. */
interface WindowState extends LearnerState, Validated {
  weights: Numbers;
  optimiserSteps: number;
  random: number[][];
}

/** Windows grow from two hops to their full length over this part of training. */
const GROWTH = 0.3;
const VALIDATIONS = 50;
/** A window that blows up on the way is no divergence of training, so the curves stop at this. */
const WORST_READING = 100;

function batchFor(task: WindowTask): WindowBatch {
  return new WindowBatch(task, task.coding.lagCode, task.coding.seen.typicalLag);
}

/** The training loop of a latent network. */
export class WindowTrainer implements Learner {
  private step = 0;
  private optimiserSteps = 0;

  private readonly best: BestWeights;
  private readonly source: WindowSource;
  private readonly batch: WindowBatch;
  private readonly descent: Descent;
  /** The checks have a stream of their own, so that every loss meets the same windows. */
  private readonly random: [windows: Random, checks: Random];
  private readonly probes = new Map<WindowTask, () => Promise<LossReading>>();

  /** With `heldBack`, it keeps the weights that do best there. */
  constructor(
    private readonly task: WindowTask,
    engine: Engine,
    private readonly heldBack?: WindowTask,
  ) {
    const {
      network,
      loss,
      setup: { seed, training },
    } = task;
    this.random = [new Random(seed, 'windows'), new Random(seed, 'tuples')];
    this.source = new WindowSource(task);
    const batch = (this.batch = batchFor(task));
    this.descent = training.optimiser.start(
      {
        parameters: network.parameters,
        loss: loss.graph(network, training.metric, batch.evidence),
        isWhole: false,
        isSpiky: true,
        feed: (program) => batch.writeTo(program),
      },
      engine,
    );
    const weights = network.initialWeights(new Random(seed, 'weights'), training.gain);
    startLinearly(task, weights);
    this.descent.session.setWeights(weights);
    this.best = new BestWeights(this.descent.session, network.parameters);
  }

  async advance(steps: number): Promise<void> {
    const {
      task,
      batch,
      descent,
      heldBack,
      random: [windows, checks],
    } = this;
    const {
      setup,
      windows: { rollout },
    } = task;
    for (const last = this.step + steps; this.step < last;) {
      const step = ++this.step;
      const grown = Math.ceil((rollout * step) / (GROWTH * setup.training.steps));
      batch.drawWindows(this.source, windows, Math.min(rollout, Math.max(2, grown)));
      if (task.loss.reads === 'checks')
        batch.drawChecks(
          task,
          setup.law.drawnOnce ? new Random(setup.seed, 'fixed tuples') : checks,
          lawWeightAt(setup, step),
        );
      descent.step(++this.optimiserSteps, rateAt(setup.training, step));
      if (heldBack && step % Math.ceil(setup.training.steps / VALIDATIONS) === 0)
        await this.best.offer(this.probe(heldBack).then(({ fit }) => fit));
    }
  }

  async read(): Promise<LossReading> {
    const [reading, { validationLoss }] = await Promise.all([
      this.probe(this.task),
      this.best.validated,
    ]);
    return { ...reading, validation: validationLoss };
  }

  async save(): Promise<TrainedWeights> {
    return { ...this.task.coding, weights: await this.best.weights() };
  }

  async state(): Promise<WindowState> {
    const { step, optimiserSteps, descent } = this;
    const random = this.random.map(({ state }) => state);
    const [weights, optimiser, validated] = await Promise.all([
      descent.session.weights(),
      descent.state(),
      this.best.validated,
    ]);
    return { step, weights, optimiser, optimiserSteps, random, ...validated };
  }

  restore(state: WindowState): void {
    this.step = state.step;
    this.best.restore(state);
    this.descent.session.setWeights(state.weights);
    if (state.optimiser) this.descent.setState(state.optimiser);
    this.optimiserSteps = state.optimiser ? state.optimiserSteps : 0;
    this.random.forEach((random, i) => (random.state = state.random[i]));
  }

  dispose(): void {
    this.descent.session.dispose();
  }

  /** The fit and the residual on one fixed batch of a task's windows, the same for every loss. */
  private probe(task: WindowTask): Promise<LossReading> {
    if (!this.probes.has(task)) {
      const { network, setup, windows } = task;
      const { session } = this.descent;
      const [batch, random] = [batchFor(task), new Random(setup.seed, 'probe')];
      const outputs = windowFitAndResidual(network, setup.training.metric, batch.evidence);
      const program = session.compile(outputs);
      batch.drawWindows(new WindowSource(task), random, windows.rollout);
      batch.drawChecks(task, random, 0);
      batch.writeTo(program, 'checks');
      this.probes.set(task, async () => {
        program.run();
        const reads = outputs.map((output) => program.read(output));
        const [weights, ...values] = await Promise.all([session.weights(), ...reads]);
        if (values.every(([value]) => value < WORST_READING))
          return { fit: values[0][0], residual: values[1][0] };
        const worst = weights.every(Number.isFinite) ? WORST_READING : NaN;
        return { fit: worst, residual: worst };
      });
    }
    return this.probes.get(task)!();
  }
}
