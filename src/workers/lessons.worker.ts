import '../equations/reader';
import { moveField, movesByLag } from '../analyses/moves';
import { threeRoutes } from '../analyses/routes';
import { stableEulerStep } from '../analyses/stiffness';
import type { Dataset, TrainingSet } from '../data/dataset';
import type { State } from '../data/space';
import { loadWasmEngine } from '../engines/load-engine';
import type { Experiment, Model } from '../experiment/experiment';
import { trainAndScore } from '../jobs/conclude';
import { expose } from '../jobs/expose';
import type { MethodName } from '../methods';
import { type Subject, unpackModel, withSubject } from '../models/model';
import { systemOf } from '../problems/systems';
import { trueDynamics } from '../problems/true-dynamics';
import type { LawCheck } from '../training/estimator';

/** What the lessons' own views ask. Lessons are about simulated systems. */
const api = {
  moves: (subject: Subject, start: State, lags: number[]) =>
    withSubject(subject, (dynamics) => movesByLag(dynamics, start, lags)),
  routes: (subject: Subject, checks: LawCheck[]) =>
    withSubject(subject, (dynamics) => threeRoutes(dynamics, checks)),
  /** The routes that a model's loss compares, beyond the measured hops that every loss fits. */
  evidence: (model: Model, set: TrainingSet) =>
    withSubject(model, (dynamics) =>
      threeRoutes(dynamics, unpackModel(model).estimator.checks?.(set, model.stages[0]) ?? []),
    ),

  moveField: (model: Model) =>
    withSubject(model, (dynamics, problem) =>
      moveField(dynamics, trueDynamics(problem)!, problem.bounds, problem.regimes[0].typicalLag),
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
