import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadWasmEngine } from '../engines/load-engine';
import { parseLink } from '../experiment/links/link';
import { scoreModel } from '../jobs/conclude';
import { trainAndScore } from '../jobs/fixtures/train-and-score';
import { datasetOf } from '../kinds';
import { readModelFile } from './read-model-file';

/** One sample for each released version and precision. Never edit one: add the next. */
const SAMPLES = ['model-v1.json', 'precise-model-v1.json', 'pde-model-v1.json'].map((name) => [
  name,
  readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8'),
]);
const engine = await loadWasmEngine();

test.each(SAMPLES)('%s opens, and predicts as it did', async (_, text) => {
  const { model, figures } = readModelFile(text);
  expect(await scoreModel(engine, model, datasetOf(model.experiment))).toEqual(figures);
});

test.each(SAMPLES)('the link in %s replays to the same digits', async (_, text) => {
  const { experiment, problems } = parseLink(JSON.parse(text).experiment);
  expect(problems).toEqual([]);
  const replayed = await trainAndScore(
    experiment,
    experiment.loss[0],
    datasetOf(experiment),
    engine,
  );
  const { model, history } = readModelFile(text);
  expect([replayed.model, replayed.history]).toEqual([model, history]);
});
