import type { Dataset } from '../data/dataset';
import { type LoadedDynamics, withDynamics } from '../dynamics/dynamics';
import { loadWasmEngine } from '../engines/load-engine';
import { openKeys, unchosen, withChoices, withStandIns } from '../experiment/choices';
import type { Experiment } from '../experiment/experiment';
import { estimatorOf, hasMemory, kindOf, problemOf } from '../kinds';
import type { Choices, Trials } from '../kinds/search';
import { CONTROL_METHOD, type MethodName, METHODS } from '../methods';
import type { TrainedWeights } from '../networks/weights';
import type { Problem } from '../problems/problem';

/** Every trial has one seed, so that the choices depend on none. */
const AS_TRIAL = { seed: 1, validation: 'none', timed: '' } satisfies Choices;

/** Trains on the CPU, with no pause and no curves. */
export async function trainedDynamics(
  experiment: Experiment,
  name: MethodName,
  problem: Problem,
  dataset: Dataset,
): Promise<LoadedDynamics> {
  const [engine, estimator] = [await loadWasmEngine(), estimatorOf(experiment, name, problem)];
  const stages: TrainedWeights[] = [];
  for (const learner of await estimator.start(dataset, engine)) {
    await learner.advance(estimator.steps);
    stages.push(await learner.save());
    learner.dispose();
  }
  return estimator.load(stages, engine);
}

function trialsOn(experiment: Experiment, name: MethodName, problem: Problem): Trials {
  return {
    allowed(choices) {
      const filled = withChoices(experiment, choices);
      return Object.fromEntries(
        Object.keys(choices).map((key) => [key, filled[key as keyof Choices]]),
      ) as typeof choices;
    },
    async run(choices, dataset, judge, method = name) {
      const trial = { ...experiment, ...choices, ...AS_TRIAL };
      return withDynamics(await trainedDynamics(trial, method, problem, dataset), judge);
    },
  };
}

/**
 * Fills in an experiment's open settings from its training rows alone, and yields the fraction done.
 * The networks share their choices, so that they differ only in their loss.
 */
async function* choosing(
  given: Experiment,
  name: MethodName,
  dataset: Dataset,
): AsyncGenerator<number, Experiment> {
  const { isNetwork, trialBudget } = METHODS[name];
  const hasOwnTrials = trialBudget !== undefined && hasMemory(given);
  const experiment = hasOwnTrials ? unchosen(given) : given;
  const open = openKeys(experiment);
  if (open.length === 0) return experiment;
  if (!isNetwork && !hasOwnTrials) return withStandIns(experiment);
  const tried = hasOwnTrials ? name : CONTROL_METHOD;
  const search = await kindOf(experiment).measured!.search(
    experiment,
    open,
    dataset,
    METHODS[tried],
  );
  return withChoices(
    experiment,
    yield* search(trialsOn(experiment, tried, problemOf(experiment, { dataset }))),
  );
}

/** The experiment with nothing left open, and with its winner if the method picks one. */
export async function choose(
  given: Experiment,
  name: MethodName,
  dataset: Dataset,
): Promise<Experiment> {
  const trials = choosing(given, name, dataset);
  let next = await trials.next();
  while (!next.done) next = await trials.next();
  const experiment = next.value;
  if (!METHODS[name].picksWinner || experiment.winner) return experiment;
  const contenders = trialsOn(experiment, name, problemOf(experiment, { dataset }));
  return {
    ...experiment,
    ...(await kindOf(experiment).measured!.contest!(experiment, dataset, contenders)),
  };
}

/** What a thread does to choose, one trial at a time, so that it can be followed and stopped. */
export interface TrialTasks {
  /** Starts the trials of the settings that all networks share. */
  beginChoosing(experiment: Experiment, dataset: Dataset): void;
  /** Gives the fraction done, and at the end the experiment with its choices. */
  choose(): Promise<IteratorResult<number, Experiment>>;
}

export function trialTasks(): TrialTasks {
  let trials: ReturnType<typeof choosing>;
  return {
    beginChoosing: (experiment, dataset) =>
      void (trials = choosing(experiment, CONTROL_METHOD, dataset)),
    choose: () => trials.next(),
  };
}
