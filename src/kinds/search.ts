import type { Dataset } from '../data/dataset';
import type { Dynamics } from '../dynamics/dynamics';
import type { MethodName } from '../methods';
import type { RunSettings } from './run-settings';

export type Choices = Partial<RunSettings>;

/** What a search may do. */
export interface Trials {
  /** The same keys, with what the user gave in the place of a choice. */
  allowed<C extends Choices>(choices: C): C;
  /** Trains with these settings, by the search's own method unless another is named, and judges the model. */
  run<T>(
    choices: Choices,
    dataset: Dataset,
    judge: (dynamics: Dynamics) => Promise<T>,
    method?: MethodName,
  ): Promise<T>;
}

/** It yields the fraction done, and returns the best set-up. */
export type Search = (trials: Trials) => AsyncGenerator<number, Choices>;

/** A short run's errors, on the rows that it was fitted to and on the rest of the training rows. */
interface TrialErrors {
  /** NaN where it is not measured. */
  fitted: number;
  unseen: number;
}

export interface Trial<C extends Choices = Choices> extends TrialErrors {
  choices: C;
}

/** A change to the best choices so far. A method's type is bivariant, so a search over some settings counts as one over any. */
export type Move<C> = { move(best: C): Partial<C> }['move'];

/** A greedy search among set-ups, each of which is judged by a short run on the training rows. */
export interface GreedySearch<C extends Choices = Choices> {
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
/** No error of a trial counts for more spreads than this, however far a forecast diverges. */
export const CAP = 2;

export function greedy<C extends Choices>(search: GreedySearch<C>): Search {
  return async function* (trials) {
    const { moves, ending } = search;
    if (moves.length === 0 && !ending) return search.first;
    async function run(choices: C, steps?: number): Promise<Trial<C>> {
      const short = { ...choices, ...search.shortened(choices), ...(steps && { steps }) };
      return { choices, ...(await trials.run(short, search.dataset, search.errorsOf)) };
    }

    const total = 1 + moves.length + (ending?.cost ?? 0);
    yield 0;
    const first = await run(trials.allowed(search.first));
    let best = first;
    const tried = new Set([JSON.stringify(first.choices)]);
    for (const [done, move] of search.isSettled?.(first) ? [] : moves.entries()) {
      yield (1 + done) / total;
      const choices = trials.allowed({ ...best.choices, ...move(best.choices) });
      if (tried.has(JSON.stringify(choices))) continue;
      tried.add(JSON.stringify(choices));
      const trial = await run(choices);
      if (search.isBetter(trial, best)) best = trial;
    }
    if (!ending) return best.choices;
    yield 1 - ending.cost / total;
    return ending.choose(best, first, run);
  };
}
