import type { Dataset } from '../../data/dataset';
import type { Engine } from '../../engines/engine';
import { Random } from '../../numerics/random';
import type { Learner } from '../estimator';
import { type Batches, GradientLearner } from '../gradient-learner';
import { lawWeightAt } from '../schedules';
import { Epochs, type EpochState } from './epochs';
import { noiseFloor } from './noise-floor';
import { BatchLoss } from './objective';
import { createProbe } from './probe';
import { type BurstDesign, type BurstTask, burstTaskFor } from './task';
import { tupleDealerFor } from './tuples';
import { createValidation } from './validation';

interface Streams {
  epochs: EpochState;
  tuples: number[];
}

/** The bursts of one lag regime, dealt epoch by epoch. */
function burstBatches(task: BurstTask): Batches<Streams> {
  const { setup, network, set, coding } = task;
  const { seed, training } = setup;
  const dealTuples = task.usesTuples ? tupleDealerFor(task) : undefined;
  const tuples = new Random(seed, 'tuples');
  const epochs = new Epochs(training, set.firstRows.length, seed);
  const objective = new BatchLoss(task, epochs.batch, dealTuples, epochs.stepsPerEpoch === 1);
  return {
    objective,
    coding,
    isSteady: objective.isWhole && !task.usesTuples && !task.isSampled,
    noiseFloor: training.stopAtNoise ? noiseFloor(task) : undefined,
    get state() {
      return { epochs: epochs.state, tuples: tuples.state };
    },
    set state(state) {
      epochs.state = state.epochs;
      tuples.state = state.tuples;
    },
    initialWeights: (random) => network.initialWeights(random, training.gain),
    draw(step) {
      epochs.deal(step, objective.chosen);
      objective.draw(tuples, lawWeightAt(setup, step));
    },
    probe: (session) => createProbe(task, session),
    validation(session) {
      if (epochs.heldBack.length === 0) return undefined;
      return {
        isDueAfter: (step) => step % epochs.stepsPerEpoch === 0 || step === training.steps,
        loss: createValidation(task, session, epochs, dealTuples),
      };
    },
  };
}

export function burstLearners(
  design: BurstDesign,
  { training }: Dataset,
  engine: Engine,
): Learner[] {
  const batches = training.map((set, regime) => burstBatches(burstTaskFor(design, set, regime)));
  return batches.map((each) => new GradientLearner(each, design.setup, engine));
}
