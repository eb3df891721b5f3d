import type { Dataset } from '../data/dataset';
import type { Dynamics } from '../dynamics/dynamics';
import type { RunSettings } from './run-settings';

export type Choices = Partial<RunSettings>;

/** A short run's errors, on the rows that it was fitted to and on the rest of the training rows. */
interface TrialErrors {
  /** NaN where it is not measured. */
  fitted: number;
  unseen: number;
}

export interface Trial<C extends Choices = Choices> extends TrialErrors {
  choices: C;
}

/** Written as a method, so that a search over some settings counts as one over any. */
export type Move<C> = { move(best: C): Partial<C> }['move'];

/** A greedy search among set-ups, each of which is judged by a short run on the training rows. */
export interface Search<C extends Choices = Choices> {
  first: C;
  /** Changes that are worth a trial, one after another, each given the best set-up so far. */
  moves: Move<C>[];
  /** What trials learn from. */
  dataset: Dataset;
  /** The settings in which a trial is shorter than a whole run. */
  shortened(choices: C): Choices;
  errorsOf(dynamics: Dynamics): Promise<TrialErrors>;
  isBetter(trial: Trial<C>, best: Trial<C>): boolean;
  /** Whether the first trial leaves the moves nothing to gain. */
  isSettled?(first: Trial<C>): boolean;
  /** Last trials, which take as long as `cost` of the others. `run` takes their steps. */
  ending?: {
    cost: number;
    choose(
      best: Trial<C>,
      first: Trial<C>,
      run: (choices: C, steps: number) => Promise<Trial<C>>,
    ): Promise<C>;
  };
}

/** The last part of the training rows, which a trial forecasts and does not learn from. */
export const VALIDATION = 0.25;
/** No error of a trial counts for more spreads than this, however far a lost forecast goes. */
export const CAP = 2;
