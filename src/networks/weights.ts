import type { Numbers } from '../engines/engine';
import type { Seen } from '../data/dataset';
import type { Identification } from '../identification/identification';
import type { LagCode } from './lag-code';
import type { Scaling } from './scaling';

/** What stands between physical states and lags and one network, and what it was trained on. */
export interface Coding {
  scaling: Scaling;
  lagCode: LagCode;
  seen: Seen;
}

/** What was learned for one lag regime. A model file calls it a stage. */
export interface TrainedWeights extends Coding {
  /** It predicts in their precision. */
  weights: Numbers;
  /** Where the model is equations, which have no weights. */
  identification?: Identification;
}
