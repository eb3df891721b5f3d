import type { Scaling } from '../data/scaling';
import type { Experiment, LossName } from '../experiment/experiment';
import type { Range } from '../numerics/statistics';
import type { LagCode } from './lag-code';

/** What stands between physical states and lags and one network, and what it was trained on. */
export interface Coding {
  scaling: Scaling;
  lagCode: LagCode;
  seen: { lags: Range; typicalLag: number; states: Range[] };
}

export interface Stage extends Coding {
  weights: Float32Array;
}

/** All that it takes to predict. */
export interface Model {
  experiment: Experiment;
  loss: LossName;
  dimension: number;
  names: string[];
  /** One network, or one for short lags and one for long lags. */
  stages: Stage[];
}

/** The index of the stage whose lags are nearest. */
export function stageFor(stages: readonly Coding[], lag: number): number {
  if (stages.length === 1) return 0;
  return lag * lag < stages[0].seen.lags[1] * stages[1].seen.lags[0] ? 0 : 1;
}
