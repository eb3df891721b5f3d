import type { Experiment } from '../../experiment/experiment';
import type { MethodName } from '../../methods';
import type { Dataset } from '../../data/dataset';
import { choosingForFields } from '../../kinds/fields/search';
import { choosingForStates } from '../../kinds/series/search';

/** Fills in an experiment's open settings from its training rows alone, and yields the fraction done. */
function choosing(
  experiment: Experiment,
  racer: MethodName,
  dataset: Dataset,
): AsyncGenerator<number, Experiment> {
  return (dataset.axes ? choosingForFields : choosingForStates)(experiment, racer, dataset);
}

export async function choose(
  experiment: Experiment,
  racer: MethodName,
  dataset: Dataset,
): Promise<Experiment> {
  for (const trials = choosing(experiment, racer, dataset); ;) {
    const { done, value } = await trials.next();
    if (done) return value;
  }
}

/** What a thread does to choose, one trial at a time, so that it can be followed and stopped. */
export interface TrialTasks {
  beginChoosing(experiment: Experiment, racer: MethodName, dataset: Dataset): void;
  /** Gives the fraction done, and at the end the experiment with its choices. */
  choose(): Promise<IteratorResult<number, Experiment>>;
}

export function trialTasks(): TrialTasks {
  let trials: ReturnType<typeof choosing>;
  return {
    beginChoosing: (...order) => void (trials = choosing(...order)),
    choose: () => trials.next(),
  };
}
