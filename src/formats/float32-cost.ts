import { stacked } from '../data/rows';
import { type Dynamics, fullyObserved } from '../dynamics/dynamics';
import { requestAfter } from '../dynamics/forecast-request';
import { forecast } from '../dynamics/rollout';
import type { Engine } from '../engines/engine';
import type { Model } from '../experiment/experiment';
import { unpackModel, withModel } from '../models/model';
import { formatFigure } from '../numerics/format-figure';
import { Random } from '../numerics/random';
import { distance, norm } from '../numerics/statistics';

const STARTS = 16;
const MOST_STEPS = 1000;

/** The model as another runtime would run it: weights, arithmetic and states in float32. */
function inFloat32(model: Model): Model {
  const stages = model.stages.map((stage) => ({
    ...stage,
    weights: Float32Array.from(stage.weights),
  }));
  return { ...model, stages };
}

/**
 * What rounding a float64 model costs, in the unit of Ē: how far its float32 predictions are from its
 * own, relative to their size, over the steps of its test. Undefined for a float32 model.
 */
export async function float32Cost(engine: Engine, model: Model): Promise<number | undefined> {
  if (model.stages.every(({ weights }) => weights instanceof Float32Array)) return undefined;
  const random = new Random(model.experiment.seed, 'float32 cost');
  const { problem } = unpackModel(model);
  const lags = problem.scenario('').lags.slice(0, MOST_STEPS);
  const starts = Array.from({ length: STARTS }, () => problem.drawStart(random));
  const visitedBy = (stepped: Model, round: (value: number) => number): Promise<Float64Array> =>
    withModel(engine, stepped, async (dynamics) => {
      const step: Dynamics['step'] = async (...taken) => (await dynamics.step(...taken)).map(round);
      const requests = starts.map((start) => requestAfter(start.map(round), lags));
      return stacked(await forecast(fullyObserved(problem.space, step), requests));
    });
  const [exact, rounded] = [
    await visitedBy(model, Number),
    await visitedBy(inFloat32(model), Math.fround),
  ];
  return distance(exact, rounded) / norm(exact);
}

export function describeFloat32Cost(cost: number): string {
  return `This model was trained in float64 and is exported in float32, which moves its predictions by about ${formatFigure(cost, 2)} of their size.`;
}
