import { expect, test } from 'vitest';
import { WASM_LIMITS } from '../engines/memory';
import { experimentOfLink } from '../experiment/links/link';
import { checkMemory } from '../experiment/memory';
import { summarise } from '../experiment/result';
import { PAPER_METHODS } from '../methods';
import { withModel } from '../models/model';
import { setUp, shortRun } from './fixtures/short-run';
import { Run } from './run';

test('the three losses start from the same weights, and all learn', async () => {
  const results = await Promise.all(PAPER_METHODS.map((loss) => shortRun('steps=2000', loss)));
  for (const { history, figures, status } of results) {
    expect(status).toBe('done');
    expect(history[0]).toEqual(results[0].history[0]);
    expect(history.at(-1).fit).toBeLessThan(history[0].fit / 50);
    expect(figures.meanError).toBeLessThan(0.1);
  }
  expect(results[2].history.at(-1).residual).toBeLessThan(results[0].history.at(-1).residual / 3);
});

test('λ, Q and the tuples leave the baseline’s digits alone', async () => {
  const other = await shortRun('lambda=9&q=7&tuples=fixed&tuple-source=data', 'baseline');
  const usual = await shortRun('', 'baseline');
  expect([other.history, other.figures]).toEqual([usual.history, usual.figures]);
});

test.each([
  '',
  'recipe=paper',
  'recipe=precise&noise=0.9&bursts=2',
  'recipe=precise&q=1&steps=140',
  'recipe=precise&q=2&checked-bursts=2&bursts=40&batch=4&tuples=fixed',
  'validation=fixed&bursts=33&batch=7&lambda-ramp=0.5',
  'system=robertson&horizon=3',
])('pauses and a checkpoint change no digit (%s)', async (settings) => {
  const { experiment, dataset, engine } = await setUp(settings);
  const whole = await Run.start(experiment, 'gdsg', dataset, engine);
  await whole.advance(Infinity);

  const first = await Run.start(experiment, 'gdsg', dataset, engine);
  for (const steps of [1, 7, 123]) await first.advance(steps);
  const second = await Run.start(
    experiment,
    'gdsg',
    dataset,
    engine,
    structuredClone(await first.checkpoint()),
  );
  while (!second.finished) await second.advanceFor(0.001);
  expect(await second.model()).toEqual(await whole.model());
  expect(second.history).toEqual(whole.history);
});

test('validation keeps the weights that did best on it', async () => {
  const { experiment, dataset, engine } = await setUp(
    'validation=fixed&steps=200&batch=9&rate=0.02&noise=0.3',
  );
  const run = await Run.start(experiment, 'baseline', dataset, engine);
  await run.advance(Infinity);
  const { best, weights } = (await run.checkpoint()).trainers[0];
  expect(best.loss).toBe(Math.min(...run.history.slice(1).map((point) => point.validation)));
  expect((await run.model()).stages[0].weights).toEqual(best.weights);
  expect(best.weights).not.toEqual(weights);
});

test('a run that diverges stops with its last good weights', async () => {
  const result = await shortRun('rate=100&optimiser=adam');
  expect(summarise(result).status).toBe('diverged');
  expect(result.steps).toBeLessThan(300);
  expect(Math.max(...result.model.stages[0].weights.map(Math.abs))).toBeLessThan(5);
});

test.each([
  ['block=osg&blocks=3', true],
  ['block=saturating&lag-scale=log', true],
  ['block=gated', true],
  ['block=resnet', false],
])('with %s, a lag of 0 is the identity: %s', async (settings, isIdentity) => {
  const { model } = await shortRun(`normalise=off&${settings}`);
  const start = Float64Array.of(0.5, 1.25);
  const end = await withModel((await setUp()).engine, model, (flow) => flow.step(start, [0]));
  expect(end.every((value, i) => value === start[i])).toBe(isIdentity);
});

test.each([
  'system=glycolytic&width=512&blocks=8&q=50&batch=4000',
  'system=navier-stokes&grid=128&width=512&modes=64&bursts=200000',
])('%s is refused, with a size that fits', async (link) => {
  const refusal = (settings) =>
    checkMemory(experimentOfLink(settings), WASM_LIMITS).catch(({ message }) => message);
  const [, advice] = /would need about [\d.]+ GB .* It would fit with (.*?)(, or|\.$)/.exec(
    await refusal(link),
  );
  expect(
    await refusal(`${link}&${advice.replaceAll(' and ', '&').replaceAll(' ', '=')}`),
  ).toBeUndefined();
});

test('the paper’s largest experiment fits', async () => {
  const experiment = experimentOfLink('system=navier-stokes&recipe=paper');
  await expect(checkMemory(experiment, WASM_LIMITS)).resolves.toBeUndefined();
});
