import { readFileSync } from 'node:fs';
import { scopeOf } from '../src/analyses/analysis';
import { loadWasmEngine } from '../src/engines/load-engine';
import { runKey } from '../src/experiment/compare';
import { readModelFile } from '../src/formats/read-model-file';
import { trainAndScore } from '../src/jobs/fixtures/train-and-score';
import { datasetOf, problemOf } from '../src/kinds';
import { withModel } from '../src/models/model';

/** `--mode quick`, for CI, takes one seed of each check. */
export const IS_QUICK = import.meta.env.MODE === 'quick';

/** `FIRST_SEED=501` takes other seeds. Settings are tuned on seeds above 1,000 alone. */
export function seeds(count: number) {
  const length = IS_QUICK ? 1 : count;
  return Array.from({ length }, (_, i) => Number(process.env.FIRST_SEED ?? 1) + i);
}

const engine = await loadWasmEngine();
const results = new Map();

function trialOf(result, start) {
  const { meanError: error, sigma: spread, assessment } = result.figures;
  const scenario = () => problemOf(result.model.experiment).scenario(start);
  const ask = (question) =>
    withModel(engine, result.model, (dynamics, problem) =>
      question(dynamics, problem, scopeOf(problem, result.model.experiment.seed, scenario())),
    );
  const { experiment, stages } = result.model;
  return {
    error,
    spread,
    nrmse: assessment?.nrmse,
    ask,
    experiment,
    seen: stages.map(({ seen }) => seen),
    found: stages[0].identification,
  };
}

/** One loss's run, with the means to ask more of its dynamics. */
export async function trained(experiment, loss, start = '') {
  const key = runKey(experiment, loss);
  if (!results.has(key))
    results.set(key, await trainAndScore(experiment, loss, datasetOf(experiment), engine));
  return trialOf(results.get(key), start);
}

export function pretrained(system, loss, start) {
  return trialOf(
    readModelFile(readFileSync(`public/gallery/${system}-${loss}.json`, 'utf8')),
    start,
  );
}
