import { expose } from 'comlink';
import { systemOf } from '../data/simulated';
import { loadWasmEngine } from '../engines/load-engine';
import { type Course, forecast, type Route } from '../evaluation/course';
import { partitionFan } from '../evaluation/fan';
import { predictionsCsv } from '../evaluation/predictions-csv';
import { type Hop, withPredictor } from '../evaluation/predictor';
import { type Plane, residualMap } from '../evaluation/residual-map';
import { rollout, type Trajectory } from '../evaluation/rollout';
import { LOSS_TITLES } from '../experiment/experiment';
import type { Model } from '../networks/model';

async function withHop<T>(model: Model, use: (hop: Hop) => Promise<T>): Promise<T> {
  return withPredictor(await loadWasmEngine(), model, ({ hop }) => use(hop));
}

/** What the views ask of a model. */
const api = {
  forecast(model: Model, route: Route) {
    const field = model.experiment.system === 'data' ? undefined : systemOf(model.experiment).field;
    return withHop(model, (hop) => forecast(hop, model, route, field));
  },
  fan: (model: Model, route: Route, count: number, component?: number) =>
    withHop(model, (hop) => partitionFan(hop, model, route, count, component)),
  residualMap: (model: Model, plane: Plane) =>
    withHop(model, (hop) => residualMap(hop, plane, model.stages[0].seen.typicalLag)),

  /** Every step of every model's march, after the truth if there is one. */
  async predictionsCsv(models: Model[], { start, lags, truth }: Course): Promise<Blob> {
    const paths = new Map<string, Trajectory>();
    if (truth) paths.set(models[0].experiment.system === 'data' ? 'Measured' : 'Truth', truth);
    for (const model of models)
      paths.set(LOSS_TITLES[model.loss], await withHop(model, (hop) => rollout(hop, start, lags)));
    return new Blob([predictionsCsv(models[0], paths)]);
  },
};

export type AnalysisApi = typeof api;
expose(api);
