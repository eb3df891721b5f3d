import type { TestStarts } from '../equations/suggestions/suggestion';
import type { MethodName } from '../methods';
import type { TrainedWeights } from '../networks/weights';
import type { Message } from '../numerics/message';
import type { SystemSettings } from '../problems/system-settings';
import type { Calibration } from '../scoring/intervals';
import type { TrainingSettings } from '../training/setup';

export type Recipe = 'fast' | 'precise' | 'paper' | 'auto';

/** All the settings that data, training and forecasts read. The table of settings explains each. */
export interface RunSettings extends SystemSettings, TrainingSettings {
  recipe: Recipe;
  trainingGrid: number;
  tuning: string;
  seconds: number;
  timed: string;

  bursts: number;
  lagMin: number;
  lagMax: number;
  lagScale: 'linear' | 'log';
  noise: number;
  snapshots: number;
  spinUp: number;
  longModel: boolean;
  longBursts: number;
  longLagMin: number;
  longLagMax: number;

  data: string;
  firstDate: string;
  timeStep: string;
  holdOut: number;
  delays: number;
  effort: 'quick' | 'normal' | 'high';
  hidden: number;
  history: number;
  drifting: string;
  inputHold: 'line' | 'step' | 'auto';
  inputDelay: number;
  evolution: 'flow' | 'map' | 'auto';
  linearStart: 'trained' | 'regression';
  decay: number;
  stride: number;
  tauLags: number;
  chosen: string;
  winner: string;

  horizon: number;
  testRuns: number;
  testStarts: TestStarts;
  partitions: number;
}

/** All that it takes to predict, as a plain value. */
export interface TrainedModel {
  experiment: RunSettings;
  loss: MethodName;
  dimension: number;
  names: string[];
  /** One for each of the problem's lag regimes. */
  stages: TrainedWeights[];
  /** From its figures, where an interval is wanted. */
  calibration?: Calibration;
}

/** Settings that are each within their range, and do not go together. */
export interface Conflict {
  keys: Exclude<keyof RunSettings, 'constants'>[];
  message: Message;
}
