import { expose } from 'comlink';
import { systemOf } from '../data/simulated';
import { loadWasmEngine } from '../engines/load-engine';
import { forecast, type Route } from '../evaluation/course';
import { partitionFan } from '../evaluation/fan';
import { type Hop, withPredictor } from '../evaluation/predictor';
import { type Plane, residualMap } from '../evaluation/residual-map';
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
};

export type AnalysisApi = typeof api;
expose(api);
