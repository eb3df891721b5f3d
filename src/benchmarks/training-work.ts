import type { Dataset } from '../data/dataset';
import type { Engine, EngineName } from '../engines/engine';
import type { Experiment } from '../experiment/experiment';
import { presetFor } from '../experiment/settings/presets';
import { estimatorOf, problemOf } from '../kinds';
import type { Recipe } from '../kinds/run-settings';
import { FEATURED_METHOD } from '../methods';
import { Random } from '../numerics/random';
import type { SystemId } from '../problems/built-in';
import { systemOf } from '../problems/systems';
import type { Learner } from '../training/estimator';
import { plainEngine } from './plain-engine';
import type { Tf } from './plain-ops';
import { type Effort, ratesOf, type Work } from './timing';

const MOST_BATCHES = 10;

/** A recipe's sizes, with Adam and no pauses for validation. */
export function timedExperiment(system: SystemId, recipe: Recipe): Experiment {
  return { ...presetFor(system, recipe), optimiser: 'adam', validation: 'none' };
}

/** Random bursts stand in for a solver's, since a step costs the same whatever the numbers. */
export function randomDataset(experiment: Experiment): Dataset {
  const { lagMin, lagMax } = experiment;
  const { dimension, names } = systemOf(experiment);
  const random = new Random(experiment.seed, 'benchmark');
  const bursts = Math.min(experiment.bursts, MOST_BATCHES * experiment.batch);
  const runs = {
    dimension,
    states: new Float32Array(3 * bursts * dimension).map(() => random.uniform(-1, 1)),
    lags: new Float64Array(3 * bursts).map((_, row) =>
      row % 3 === 2 ? 0 : random.uniform(lagMin, lagMax),
    ),
    firstRows: Int32Array.from({ length: bursts }, (_, burst) => 3 * burst),
  };
  const typicalLag = (lagMin + lagMax) / 2;
  return {
    dimension,
    names,
    training: [{ ...runs, lagRange: [lagMin, lagMax], typicalLag, logarithmic: false }],
    test: { ...runs, steps: 2, pooled: false },
  };
}

export interface Contender {
  engine: Engine;
  /** The settings in which it differs from the experiment. */
  settings?: Partial<Experiment>;
  /** Called before each use of the engine. */
  activate?(): Promise<void>;
}

export function plainContender(tf: Tf, backend: EngineName): Contender {
  return {
    engine: plainEngine(tf, backend),
    async activate() {
      if (tf.getBackend() === backend || (await tf.setBackend(backend))) return;
      throw new Error(`TensorFlow.js could not start its ${backend} back end.`);
    },
  };
}

/** GDSG steps a second through the real learner, feeding included; then the rates of `others`. */
export async function stepRates(
  experiment: Experiment,
  contenders: Contender[],
  effort: Effort,
  others: Work[] = [],
  dataset = randomDataset(experiment),
): Promise<number[]> {
  const learners: Learner[] = [];
  try {
    for (const { engine, settings, activate } of contenders) {
      await activate?.();
      const problem = problemOf(experiment, { dataset });
      const estimator = estimatorOf({ ...experiment, ...settings }, FEATURED_METHOD, problem);
      learners.push(...(await estimator.start(dataset, engine)));
    }
    const works = learners.map((learner, i): Work => async (steps) => {
      await contenders[i].activate?.();
      await learner.advance(steps);
      // A read waits until the device has taken them.
      await learner.save();
    });
    return await ratesOf([...works, ...others], effort);
  } finally {
    for (const learner of learners) learner.dispose();
  }
}
