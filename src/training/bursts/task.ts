import type { Network } from '../../networks/network';
import { balanced, scalingFor } from '../../networks/scaling';
import type { Coding } from '../../networks/weights';
import { InputError } from '../../numerics/input-error';
import { message, named } from '../../numerics/message';
import { rowsWithSteps, seenIn, type TrainingSet } from '../../data/dataset';
import { type Regime, widenedLags } from '../../data/regime';
import type { Setup, Timing } from '../setup';
import type { Loss } from './losses';

/** What a method trains, whatever the data. */
export interface BurstDesign {
  setup: Setup;
  network: Network;
  loss: Loss;
  usesTuples: boolean;
}

/** What one regime's network is to learn, and from what. */
export interface BurstTask extends BurstDesign {
  regime: Regime;
  set: TrainingSet;
  coding: Coding;
}

export function codingFor(setup: Setup, set: TrainingSet, { block, tau, balance }: Timing): Coding {
  const { names, axes } = setup.problem.space;
  const seen = { ...seenIn(set, names.length), ...(axes && { axes }) };
  const scaling = scalingFor(seen.states, setup.normalise);
  return {
    scaling: balance ? balanced(scaling, set) : scaling,
    lagCode: {
      block,
      blocks: setup.architecture.blocks,
      tau,
      // On a narrow range, the sum of two lags would be scaled far beyond 1.
      range: widenedLags(set.lagRange, set.typicalLag),
      logarithmic: set.logarithmic,
    },
    seen,
  };
}

/** The bursts that a rollout of this many hops can start from. */
function withWindows(set: TrainingSet, rollout: number): TrainingSet {
  if (rollout < 2) return set;
  const firstRows = rowsWithSteps(set, rollout);
  if (firstRows.length > 0) return { ...set, firstRows };
  throw new InputError(
    message`No run of the training data has the ${rollout + 1} snapshots that a window of ${rollout} steps needs. Lower ${named('rollout')}.`,
  );
}

export function burstTaskFor(design: BurstDesign, bursts: TrainingSet, index: number): BurstTask {
  const { problem, timings, training } = design.setup;
  const set = withWindows(bursts, training.rollout);
  const coding = codingFor(design.setup, set, timings[index]);
  return { ...design, regime: problem.regimes[index], set, coding };
}
