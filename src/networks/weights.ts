import type { Numbers } from '../engines/engine';
import type { Seen } from '../data/dataset';
import type { Identification } from '../identification/identification';
import type { LagCode } from './lag-code';
import type { Scaling } from './scaling';

/** How states and lags are scaled for one network, and the ranges that it was trained on. */
export interface Coding {
  scaling: Scaling;
  lagCode: LagCode;
  seen: Seen;
}

/** What was learned for one lag regime. A model file calls it a stage. */
export interface TrainedWeights extends Coding {
  /** The network predicts in the precision of this array. */
  weights: Numbers;
  /** Present where the model is equations, which have no weights. */
  identification?: Identification;
}
