import { expose } from 'comlink';
import type { Dataset, TrainingSet } from '../data/dataset';
import { systemOf } from '../data/simulated';
import { loadWasmEngine } from '../engines/load-engine';
import { errorBound, spreadBound } from '../evaluation/bounds';
import type { Route } from '../evaluation/course';
import { checkedRoutes } from '../evaluation/evidence';
import { moveField, movesByLag } from '../evaluation/moves';
import { type Hop, withPredictor } from '../evaluation/predictor';
import { type Check, threeRoutes, trueHop } from '../evaluation/routes';
import { stableEulerStep } from '../evaluation/stiffness';
import type { Experiment, LossName } from '../experiment/experiment';
import type { Model } from '../networks/model';
import { trainAndScore } from '../runs/result';
import type { State } from '../systems/system';

/** An experiment stands for its system's true flow. */
async function using<T>(source: Model | Experiment, use: (hop: Hop) => Promise<T>): Promise<T> {
  if (!('stages' in source)) return use(trueHop(systemOf(source)));
  return withPredictor(await loadWasmEngine(), source, ({ hop }) => use(hop));
}

/** What the lessons' own views ask. */
const api = {
  moves: (source: Model | Experiment, start: State, lags: number[]) =>
    using(source, (hop) => movesByLag(hop, start, lags)),
  routes: (source: Model | Experiment, checks: Check[]) =>
    using(source, (hop) => threeRoutes(hop, checks)),
  evidence: (model: Model, set: TrainingSet) =>
    using(model, (hop) => checkedRoutes(hop, model, set)),
  moveField(model: Model) {
    const system = systemOf(model.experiment);
    const lag = model.stages[0].seen.typicalLag;
    return using(model, (hop) => moveField(hop, trueHop(system), system.bounds, lag));
  },
  errorBound: (model: Model, route: Route) =>
    using(model, (hop) => errorBound(hop, model, systemOf(model.experiment), route)),
  spreadBound: (model: Model, route: Route) =>
    using(model, (hop) => spreadBound(hop, model, systemOf(model.experiment), route)),
  stableSteps(experiment: Experiment, states: State[]) {
    const { velocity } = systemOf(experiment);
    return states.map((state) => stableEulerStep(velocity!, state));
  },
  async train(experiment: Experiment, loss: LossName, dataset: Dataset) {
    return (await trainAndScore(experiment, loss, dataset, await loadWasmEngine())).model;
  },
};

export type LessonsApi = typeof api;
expose(api);
