import type { Engine } from '../engines/engine';
import { rivalsOf, spreadPlanOf, withModel } from '../experiment/build';
import type { Experiment } from '../experiment/experiment';
import type { Model } from '../experiment/model';
import type { Figures, Result } from '../experiment/result';
import type { MethodName } from '../methods';
import { learn, type Estimator, withDynamics } from '../methods/method';
import type { Dataset } from '../data/dataset';
import { type ErrorGrowth, errorGrowth } from '../scoring/error-growth';
import { score } from '../scoring/score';
import { assessModel } from './auto/assess-model';
import { Run } from './run';

async function rivalErrors(
  method: Estimator,
  dataset: Dataset,
  engine: Engine,
): Promise<ErrorGrowth> {
  const stages = await learn(method, dataset, engine);
  return withDynamics(method.load(stages, engine), (flow) => errorGrowth(flow, dataset.test));
}

export function scoreModel(engine: Engine, model: Model, dataset: Dataset): Promise<Figures> {
  const { experiment } = model;
  return withModel(engine, model, async (flow, problem) => {
    const figures: Figures = await score(flow, dataset.test, spreadPlanOf(experiment, problem));
    for (const [name, method] of rivalsOf(experiment, problem))
      figures[name] = await rivalErrors(method, dataset, engine);
    if (!problem.truth) figures.assessment = await assessModel(engine, model, dataset);
    return figures;
  });
}

/** Scores a run as it stands; one that has not finished counts as stopped. */
export async function conclude(run: Run, engine = run.engine): Promise<Result> {
  const model = await run.model();
  const status = run.diverged ? 'diverged' : run.finished ? 'done' : 'stopped';
  const { step: steps, seconds } = run;
  const history = [...run.history];
  return {
    model,
    status,
    steps,
    seconds,
    history,
    figures: await scoreModel(engine, model, run.dataset),
  };
}

export async function trainAndScore(
  experiment: Experiment,
  loss: MethodName,
  dataset: Dataset,
  engine: Engine,
): Promise<Result> {
  const run = await Run.start(experiment, loss, dataset, engine);
  try {
    await run.advance(Infinity);
    return await conclude(run);
  } finally {
    run.dispose();
  }
}

/** Scores a run that has ended afresh, as its model's experiment now asks. */
export async function rescore(
  engine: Engine,
  result: Omit<Result, 'figures'>,
  dataset: Dataset,
): Promise<Result> {
  return { ...result, figures: await scoreModel(engine, result.model, dataset) };
}
