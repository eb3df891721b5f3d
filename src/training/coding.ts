import type { TrainingSet } from '../data/dataset';
import { balanced, rangesOf, scalingFor } from '../data/scaling';
import type { Experiment } from '../experiment/experiment';
import type { Coding } from '../networks/model';
import type { Range } from '../numerics/statistics';

/** A narrow range is widened, or the sum of two lags would give a huge signal. */
function signalRange([low, high]: Range, typical: number): Range {
  return [Math.min(low, typical / 2), Math.max(high, 1.5 * typical)];
}

/** Of the network that learns from `set`, which is stage 0 or the long-lag stage 1. */
export function codingFor(
  experiment: Experiment,
  set: TrainingSet,
  channels: number,
  stage: number,
): Coding {
  const { system, block, blocks, normalise, tau, longTau, tauLags } = experiment;
  const states = rangesOf(set.states, channels);
  const isLong = stage === 1;
  const scaling = scalingFor(states, normalise);
  return {
    scaling: isLong && experiment.longBalance ? balanced(scaling, set) : scaling,
    lagCode: {
      // Saturation is for lags that span decades, which the long ones do not.
      block: isLong && block === 'saturating' ? 'osg' : block,
      blocks,
      tau: system === 'data' ? tauLags * set.typicalLag : isLong ? longTau : tau,
      range: signalRange(set.lagRange, set.typicalLag),
      logarithmic: set.logarithmic,
    },
    seen: { lags: set.lagRange, typicalLag: set.typicalLag, states },
  };
}
