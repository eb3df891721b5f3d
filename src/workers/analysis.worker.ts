import '../networks/predictor';
import type { AnalysisName } from '../analyses';
import { cloud, cloudPartitions, type Motion, trackOf, trueCloud } from '../analyses/cloud';
import { hopArrows, moveField, movesByLag } from '../analyses/moves';
import { threeRoutes } from '../analyses/routes';
import { stableEulerStep } from '../analyses/stiffness';
import type { Seen, TrainingSet } from '../data/dataset';
import { channelOf, fieldsIn, type State } from '../data/space';
import type { Trajectory } from '../dynamics/rollout';
import { dataKey } from '../experiment/compare';
import type { Experiment, Model } from '../experiment/experiment';
import { predictionsCsv } from '../formats/predictions-csv';
import { expose } from '../jobs/expose';
import { METHOD_TITLES } from '../methods';
import type { AnalysisOptions } from '../models/analyse';
import { type Subject, unpackModel, withSubject } from '../models/model';
import { Recent } from '../numerics/recent';
import { minus, type RolloutPlan, type Scenario } from '../problems/scenario';
import { systemOf } from '../problems/systems';
import { trueDynamics } from '../problems/true-dynamics';
import { type Forecast, forecastOf, shownForecast } from '../scoring/forecast';
import { intervalAround } from '../scoring/intervals';
import type { LawCheck } from '../training/estimator';
import { withReader } from './with-reader';

/** The number of partitions of time, each drawn as a dot, and the field that is drawn. */
interface Cloud {
  dots: number;
  channel: number;
}

/** Every loss, at every stage of its training, is compared with the same true paths. */
const trueClouds = new Recent<Trajectory[]>(1);

function seenBy({ stages }: Model): Seen[] {
  return stages.map(({ seen }) => seen);
}

function forecast(model: Model, plan: RolloutPlan): Promise<Forecast> {
  return withSubject(model, (dynamics, problem) =>
    shownForecast(dynamics, problem, seenBy(model), plan),
  );
}

/** What the views ask of a model. */
const api = {
  forecast,
  // The analyses bring a library of linear algebra, which the first views do without.
  analyse: async (subject: Subject, name: AnalysisName, plan: RolloutPlan, options: object) =>
    (await import('../models/analyse')).runAnalysis(subject, name, { plan, options }),
  report: async (subject: Subject, options: AnalysisOptions) =>
    (await import('../models/analyse')).analyseSubject(subject, options),

  motion: (model: Model, plan: RolloutPlan, { dots, channel }: Cloud, fromTruth: boolean) =>
    withSubject(model, async (dynamics, problem): Promise<Motion> => {
      const { truth, field, space } = problem;
      const partitions = cloudPartitions({ ...problem, seed: model.experiment.seed }, plan, dots);
      let paths = await cloud(dynamics, partitions, plan);
      const own = forecastOf(dynamics, problem, seenBy(model), plan, paths[0].states);
      if (fromTruth) {
        const key = `${dataKey(model.experiment)} ${dots} ${plan.start}`;
        const truths = trueClouds.get(key, () => trueCloud(truth!, partitions, plan));
        paths = paths.map((path, k) => minus(path, truths[k]));
      }
      const drawn = (state: State): Float64Array =>
        field ? channelOf(field.values(state), channel, fieldsIn(space)) : state;
      const hasArrows = truth?.dimension === 2 && !fromTruth;
      return {
        tracks: paths.map(({ times, states }) => trackOf(times, states.map(drawn))),
        forecast: { ...own, fields: undefined },
        arrows: hasArrows
          ? await hopArrows(dynamics, problem.bounds, problem.regimes[0].lags[0])
          : undefined,
      };
    }),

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

  /** The forecasts on show as CSV, with every step, even those that the plot leaves out. */
  async predictionsCsv(models: Model[], scenario: Scenario): Promise<Blob> {
    const unthinned = { ...scenario, shown: [...scenario.times.keys()] };
    const forecasts: [string, Forecast][] = [];
    for (const model of models) {
      const path = await forecast(model, unthinned);
      const { calibration } = model;
      const leads = path.times.map((time) => time - path.times[0]);
      const bounds = calibration && !path.fields && intervalAround(calibration, leads, path.states);
      forecasts.push([METHOD_TITLES[model.loss], { ...path, ...bounds }]);
    }
    return new Blob([predictionsCsv(unpackModel(models[0]).problem.space, scenario, forecasts)]);
  },
};

export type AnalysisApi = typeof api;
expose(withReader(api));
