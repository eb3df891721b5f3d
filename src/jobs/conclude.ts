import type { Dataset } from '../data/dataset';
import { type Dynamics, noChange, withDynamics } from '../dynamics/dynamics';
import type { Engine } from '../engines/engine';
import type { Model } from '../experiment/experiment';
import type { Figures, Result } from '../experiment/result';
import { unsolvedPreset } from '../experiment/settings/presets';
import { kindOf, problemOf } from '../kinds';
import { methodOf, METHODS, REFERENCE_METHOD } from '../methods';
import { withModel } from '../models/model';
import { assess, unassessed } from '../scoring/assess';
import type { Calibration } from '../scoring/intervals';
import type { Score, SpreadPlan } from '../scoring/scores';
import type { Assessment } from '../scoring/verdict';
import { statesNumbered } from '../training/setup';
import { Run } from './run';
import { choose, trainedDynamics } from './trials';

/** The verdict on a model of measurements, beside what the reference method learns with no settings. */
async function assessModel(
  dynamics: Dynamics,
  { experiment, loss }: Model,
  dataset: Dataset,
  { sigma, meanError }: Score,
): Promise<[Assessment, Calibration?]> {
  const { heldOutTest, sampler: samplerOf } = kindOf(experiment).measured!;
  const test = await heldOutTest(dataset, experiment, METHODS[loss]);
  const sampler = await samplerOf(dataset, experiment, test.span);
  const isDrifting = statesNumbered(experiment.drifting).length > 0;
  const candidate = { dynamics, sigma, meanError, isDrifting };
  if (test.heldOutRows === 0) return unassessed(candidate, test, sampler);
  if (methodOf(experiment, loss) === REFERENCE_METHOD)
    return assess(candidate, dynamics, [test, sampler], dataset);
  const { system, data, seed, effort, linearStart } = experiment;
  const plain = { ...unsolvedPreset({ system, recipe: 'auto', data }), seed, effort, linearStart };
  const chosen = await choose(plain, REFERENCE_METHOD, dataset);
  const reference = await trainedDynamics(
    chosen,
    REFERENCE_METHOD,
    problemOf(chosen, { dataset }),
    dataset,
  );
  return withDynamics(reference, () => assess(candidate, reference, [test, sampler], dataset));
}

export async function scoreModel(
  engine: Engine,
  model: Model,
  dataset: Dataset,
  onProgress?: SpreadPlan['onProgress'],
): Promise<Figures> {
  const { seed, partitions, testRuns } = model.experiment;
  const { test } = dataset;
  const { scorerFor, measured } = kindOf(model.experiment);
  const { errorGrowth, partitionSpread } = await scorerFor(test);
  return withModel(engine, model, async (dynamics, { regimes, space }) => {
    const plan = { regimes, seed, partitions, mostStarts: testRuns, onProgress };
    const growth = await errorGrowth(dynamics, test);
    // A model of a map takes only whole steps, so time can be cut in just one way.
    const isMap = measured && dynamics.mapStep !== undefined;
    const score = { ...growth, sigma: isMap ? 0 : await partitionSpread(dynamics, test, plan) };
    if (!measured) return score;
    const [assessment, calibration] = await assessModel(dynamics, model, dataset, score);
    return {
      ...score,
      noChange: await errorGrowth(noChange(space), test),
      assessment,
      calibration,
    };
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

/** Scores a run that has ended afresh, as its model's experiment now asks. */
export async function rescore(
  engine: Engine,
  result: Omit<Result, 'figures'>,
  dataset: Dataset,
  onProgress?: SpreadPlan['onProgress'],
): Promise<Result> {
  return { ...result, figures: await scoreModel(engine, result.model, dataset, onProgress) };
}
