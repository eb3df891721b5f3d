import type { Dataset } from '../data/dataset';
import { type LoadedDynamics, withDynamics } from '../dynamics/dynamics';
import { loadWasmEngine } from '../engines/load-engine';
import { openKeys, unchosen, withChoices, withStandIns } from '../experiment/choices';
import type { Experiment } from '../experiment/experiment';
import { estimatorOf, hasMemory, kindOf, problemOf } from '../kinds';
import type { Choices, Search, Trial } from '../kinds/search';
import { CONTROL_METHOD, type MethodName, METHODS } from '../methods';
import type { TrainedWeights } from '../networks/weights';
import type { Problem } from '../problems/problem';

/** Every trial has one seed, so that the choices depend on none. */
const AS_TRIAL = { seed: 1, validation: 'none' } satisfies Choices;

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

/** The one trial loop. It yields the fraction done, and returns the best set-up. */
async function* searching(
  search: Search,
  experiment: Experiment,
  name: MethodName,
  problem: Problem,
): AsyncGenerator<number, Choices> {
  const { moves, ending } = search;
  if (moves.length === 0 && !ending) return search.first;
  const keys = Object.keys(search.first) as (keyof Choices)[];
  /** What the user gave overrides a choice. */
  const allowed = (choices: Choices): Choices => {
    const filled = withChoices(experiment, choices);
    return Object.fromEntries(keys.map((key) => [key, filled[key]]));
  };
  async function run(choices: Choices, steps?: number): Promise<Trial> {
    const trial = {
      ...experiment,
      ...choices,
      ...search.shortened(choices),
      ...(steps && { steps }),
      ...AS_TRIAL,
    };
    const dynamics = await trainedDynamics(trial, name, problem, search.dataset);
    return { choices, ...(await withDynamics(dynamics, search.errorsOf)) };
  }

  const total = 1 + moves.length + (ending?.cost ?? 0);
  yield 0;
  const first = await run(allowed(search.first));
  let best = first;
  const tried = new Set([JSON.stringify(first.choices)]);
  for (const [done, move] of search.isSettled?.(first) ? [] : moves.entries()) {
    yield (1 + done) / total;
    const choices = allowed({ ...best.choices, ...move(best.choices) });
    if (tried.has(JSON.stringify(choices))) continue;
    tried.add(JSON.stringify(choices));
    const trial = await run(choices);
    if (search.isBetter(trial, best)) best = trial;
  }
  if (!ending) return best.choices;
  yield 1 - ending.cost / total;
  return ending.choose(best, first, run);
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
    yield* searching(search, experiment, tried, problemOf(experiment, { dataset })),
  );
}

export async function choose(...given: Parameters<typeof choosing>): Promise<Experiment> {
  for (const trials = choosing(...given); ;) {
    const { done, value } = await trials.next();
    if (done) return value;
  }
}

/** What a thread does to choose, one trial at a time, so that it can be followed and stopped. */
export interface TrialTasks {
  /** It chooses what all networks share. */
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
