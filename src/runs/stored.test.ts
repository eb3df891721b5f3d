import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeDataset } from '../data/make-dataset';
import { loadWasmEngine } from '../engines/load-engine';
import { score } from '../evaluation/score';
import { parseLink } from '../experiment/link';
import { readModelFile } from './model-file';
import { trainAndScore } from './result';

/** One sample for each released version. Never edit one: add the next. */
const SAMPLES = ['model-v1.json'].map((name) => [
  name,
  readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8'),
]);
const engine = await loadWasmEngine();

test.each(SAMPLES)('%s opens, and predicts as it did', async (_, text) => {
  const { model, figures } = readModelFile(text);
  expect(await score(engine, model, makeDataset(model.experiment).test)).toEqual(figures);
});

test.each(SAMPLES)('the link in %s replays to the same digits', async (_, text) => {
  const { experiment, problems } = parseLink(JSON.parse(text).experiment);
  expect(problems).toEqual([]);
  const replayed = await trainAndScore(
    experiment,
    experiment.loss[0],
    makeDataset(experiment),
    engine,
  );
  const { model, history } = readModelFile(text);
  expect([replayed.model, replayed.history]).toEqual([model, history]);
});
