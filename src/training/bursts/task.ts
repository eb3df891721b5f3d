import { rowsWithSteps, type TrainingSet } from '../../data/dataset';
import type { Regime } from '../../data/regime';
import type { Network } from '../../networks/network';
import type { Coding } from '../../networks/weights';
import { InputError } from '../../numerics/input-error';
import { message, named } from '../../numerics/message';
import { codingFor } from '../coding';
import type { Setup } from '../setup';
import type { Loss } from './losses';

/** What a method trains, whatever the data. */
export interface BurstDesign {
  setup: Setup;
  network: Network;
  loss: Loss;
  usesTuples: boolean;
  /** Whether the loss takes some terms from only the first bursts of a batch. */
  isSampled?: boolean;
}

/** What one regime's network is to learn, and from what. */
export interface BurstTask extends BurstDesign {
  regime: Regime;
  set: TrainingSet;
  coding: Coding;
}

/** The bursts that a rollout of this many hops can start from. */
function withRolloutStarts(set: TrainingSet, rollout: number): TrainingSet {
  if (rollout < 2) return set;
  const firstRows = rowsWithSteps(set, rollout);
  if (firstRows.length > 0) return { ...set, firstRows };
  throw new InputError(
    message`No run of the training data has the ${rollout + 1} snapshots that a window of ${rollout} steps needs. Lower ${named('rollout')}.`,
  );
}

export function burstTaskFor(design: BurstDesign, bursts: TrainingSet, index: number): BurstTask {
  const { problem, timings, training } = design.setup;
  const set = withRolloutStarts(bursts, training.rollout);
  const coding = codingFor(design.setup, set, timings[index]);
  return { ...design, regime: problem.regimes[index], set, coding };
}
