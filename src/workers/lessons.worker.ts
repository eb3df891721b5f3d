import '../equations/reader';
import { loadWasmEngine } from '../engines/load-engine';
import { problemOf, setupOf, spreadPlanOf, systemOf, withModel } from '../experiment/build';
import type { Experiment } from '../experiment/experiment';
import type { Model } from '../experiment/model';
import { trainAndScore } from '../jobs/conclude';
import { expose } from '../jobs/expose';
import type { MethodName } from '../methods';
import type { Dataset, TrainingSet } from '../data/dataset';
import { type Dynamics, trueDynamics } from '../dynamics/dynamics';
import type { Problem } from '../problems/problem';
import type { RolloutPlan } from '../problems/scenario';
import type { State } from '../data/space';
import { errorBound, spreadBound } from '../analyses/bounds';
import { burstChecks, randomChecks } from '../scoring/checks';
import { moveField, movesByLag } from '../analyses/moves';
import { type Check, threeRoutes } from '../analyses/routes';
import { stableEulerStep } from '../analyses/stiffness';

/** An experiment stands for its system's true flow. */
async function using<T>(
  source: Model | Experiment,
  use: (flow: Dynamics, problem: Problem) => Promise<T>,
): Promise<T> {
  if (!('stages' in source)) return use(trueDynamics(systemOf(source)), problemOf(source));
  return withModel(await loadWasmEngine(), source, use);
}

/** What the lessons' own views ask. Lessons are about simulated systems. */
const api = {
  moves: (source: Model | Experiment, start: State, lags: number[]) =>
    using(source, (flow) => movesByLag(flow, start, lags)),
  routes: (source: Model | Experiment, checks: Check[]) =>
    using(source, (flow) => threeRoutes(flow, checks)),
  /** The routes that a model's loss compares, beyond the measured hops that every loss fits. */
  evidence: (model: Model, set: TrainingSet) =>
    using(model, async (flow, problem) => {
      if (model.loss === 'lisg') return threeRoutes(flow, burstChecks(set));
      if (model.loss !== 'gdsg') return [];
      return threeRoutes(
        flow,
        randomChecks(setupOf(model.experiment, problem), model.stages[0], set),
      );
    }),
  moveField: (model: Model) =>
    using(model, (flow, { truth, bounds, regimes }) =>
      moveField(flow, trueDynamics(truth!), bounds, regimes[0].typicalLag),
    ),
  errorBound: (model: Model, march: RolloutPlan) =>
    using(model, (flow, { truth }) => errorBound(flow, truth!, march, model.experiment.seed)),
  spreadBound: (model: Model, march: RolloutPlan) =>
    using(model, (flow, problem) =>
      spreadBound(flow, problem.truth!, march, spreadPlanOf(model.experiment, problem)),
    ),
  stableSteps(experiment: Experiment, states: State[]) {
    const { velocity } = systemOf(experiment);
    return states.map((state) => stableEulerStep(velocity!, state));
  },
  async train(experiment: Experiment, loss: MethodName, dataset: Dataset) {
    return (await trainAndScore(experiment, loss, dataset, await loadWasmEngine())).model;
  },
};

export type LessonsApi = typeof api;
expose(api);
