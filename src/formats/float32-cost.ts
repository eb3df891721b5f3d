import type { Engine } from '../engines/engine';
import { unpackModel, withModel } from '../experiment/build';
import type { Model } from '../experiment/model';
import { formatFigure } from '../numerics/format-figure';
import { Random } from '../numerics/random';
import { distance, norm } from '../numerics/statistics';
import { timesAfter } from '../data/lags';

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
  const times = [0, ...timesAfter(lags)];
  const starts = Float64Array.from(
    Array.from({ length: STARTS }, () => [...problem.drawStart(random)]).flat(),
  );
  const each = (value: number): Float64Array => new Float64Array(STARTS).fill(value);
  const march = (marched: Model, round: (value: number) => number): Promise<number[]> =>
    withModel(engine, marched, async (flow) => {
      const visited: Float64Array[] = [starts.map(round)];
      for (const [step, lag] of lags.entries()) {
        const ends = await flow.step(visited[step], each(lag), { times: each(times[step]) });
        visited.push(ends.map(round));
      }
      return visited.flatMap((states) => [...states]);
    });
  const [exact, rounded] = [await march(model, Number), await march(inFloat32(model), Math.fround)];
  return distance(exact, rounded) / norm(exact);
}

export function describeFloat32Cost(cost: number): string {
  return `This model was trained in float64 and is exported in float32, which moves its predictions by about ${formatFigure(cost, 2)} of their size.`;
}
