import '../equations/reader';
import { loadWasmEngine } from '../engines/load-engine';
import { spreadPlanOf, unpackModel, withModel } from '../experiment/build';
import { dataKey } from '../experiment/compare';
import type { Model } from '../experiment/model';
import { predictionsCsv } from '../formats/predictions-csv';
import { expose } from '../jobs/expose';
import { METHOD_TITLES } from '../methods';
import { Recent } from '../numerics/recent';
import {
  forecast,
  type Dynamics,
  rollout,
  type Trajectory,
  trueDynamics,
} from '../dynamics/dynamics';
import type { Problem } from '../problems/problem';
import type { ForecastRequest } from '../dynamics/forecast-request';
import { type RolloutPlan, minus, type Scenario } from '../problems/scenario';
import { channelOf, fieldsIn, type State } from '../data/space';
import { cloud, cloudPartitions, type Motion, trackOf, trueCloud } from '../analyses/cloud';
import { type FanPlan, partitionFan } from '../analyses/fan';
import { shownForecast } from '../scoring/forecast';
import { hopArrows } from '../analyses/moves';
import { errorMap, type Plane, residualMap } from '../analyses/residual-map';

/** How many ways time is cut in, and which field is drawn. */
interface Cloud {
  dots: number;
  channel: number;
}

/** Every loss, at every stage of its training, is held against the same truth. */
const trueClouds = new Recent<Trajectory[]>(1);

async function using<T>(
  model: Model,
  use: (flow: Dynamics, problem: Problem) => Promise<T>,
): Promise<T> {
  return withModel(await loadWasmEngine(), model, use);
}

/** What the views ask of a model. */
const api = {
  answer: (model: Model, question: ForecastRequest) =>
    using(model, async (flow) => (await forecast(flow, [question]))[0]),
  forecast(model: Model, march: RolloutPlan) {
    const seen = model.stages.map((stage) => stage.seen);
    return using(model, (flow, problem) => shownForecast(flow, problem, seen, march));
  },
  fan: (
    model: Model,
    march: RolloutPlan,
    lines: Pick<FanPlan, 'count' | 'component'>,
    fromTruth: boolean,
  ) =>
    using(model, (flow, problem) => {
      const truth = fromTruth ? problem.truth : undefined;
      return partitionFan(
        flow,
        { ...spreadPlanOf(model.experiment, problem), ...lines, truth },
        march,
      );
    }),
  residualMap: (model: Model, plane: Plane) =>
    using(model, (flow, { regimes }) => residualMap(flow, plane, regimes[0].typicalLag)),
  errorMap: (model: Model, plane: Plane) =>
    using(model, (flow, { regimes, truth }) =>
      errorMap(flow, trueDynamics(truth!), plane, regimes[0].typicalLag),
    ),
  motion: (model: Model, march: RolloutPlan, { dots, channel }: Cloud, fromTruth: boolean) =>
    using(model, async (flow, problem): Promise<Motion> => {
      const { truth, field, space } = problem;
      const partitions = cloudPartitions(spreadPlanOf(model.experiment, problem), march, dots);
      let paths = await cloud(flow, partitions, march);
      if (fromTruth) {
        const key = `${dataKey(model.experiment)} ${dots} ${march.start}`;
        const truths = trueClouds.get(key, () => trueCloud(truth!, partitions, march));
        paths = paths.map((path, k) => minus(path, truths[k]));
      }
      const drawn = (state: State): Float64Array =>
        field ? channelOf(field.values(state), channel, fieldsIn(space)) : state;
      const hasArrows = truth?.dimension === 2 && !fromTruth;
      return {
        tracks: paths.map(({ times, states }) => trackOf(times, states.map(drawn))),
        arrows: hasArrows
          ? await hopArrows(flow, problem.bounds, problem.regimes[0].lags[0])
          : undefined,
      };
    }),

  /** Every step of every model's march, after the truth if there is one. */
  async predictionsCsv(models: Model[], { start, lags, truth, origin }: Scenario): Promise<Blob> {
    const { problem } = unpackModel(models[0]);
    const paths = new Map<string, Trajectory>();
    if (truth) paths.set(problem.truth ? 'Truth' : 'Measured', truth);
    for (const model of models)
      paths.set(
        METHOD_TITLES[model.loss],
        await using(model, (flow) => rollout(flow, start, lags, { origin })),
      );
    return new Blob([predictionsCsv(problem.space, paths)]);
  },
};

export type AnalysisApi = typeof api;
expose(api);
