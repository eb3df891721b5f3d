import { seenIn, type TrainingSet } from '../data/dataset';
import { widenedLags } from '../data/regime';
import { balanced, scalingFor } from '../networks/scaling';
import type { Coding } from '../networks/weights';
import type { Setup, Timing } from './setup';

/** The normalisation and the lag code that suit a training set. */
export function codingFor(setup: Setup, set: TrainingSet, { block, tau, balance }: Timing): Coding {
  const { names, axes, columns } = setup.problem.space;
  const seen = { ...seenIn(set, names.length), ...(axes && { axes }), ...(columns && { columns }) };
  const scaling = scalingFor(seen.states, setup.normalise);
  return {
    scaling: balance ? balanced(scaling, set) : scaling,
    lagCode: {
      block,
      blocks: setup.architecture.blocks,
      tau,
      // A narrow range is widened, or the sum of two lags would be scaled far beyond 1.
      range: widenedLags(set.lagRange, set.typicalLag),
      logarithmic: set.logarithmic,
    },
    seen,
  };
}
