import { describe, expect, test } from 'vitest';
import { WASM_LIMITS } from '../engines/memory';
import { describeRecipe } from '../experiment/compare';
import { experimentOfLink, parseLink } from '../experiment/links/link';
import { checkMemory } from '../experiment/memory';
import { changeExperiment } from '../experiment/settings/change';
import { presetFor } from '../experiment/settings/presets';
import { writeModelFile } from '../formats/model-file';
import { readModelFile } from '../formats/read-model-file';
import { withFlags } from '../numerics/message';
import { planSweep } from '../sweeps/plan';
import { sweepOfLink } from '../sweeps/sweep';
import { scoreModel } from './conclude';
import { setUp, shortRun } from './fixtures/short-run';
import { trainAndScore } from './fixtures/train-and-score';
import { Run } from './run';

const PRECISE = 'recipe=precise&width=12&steps=40';

test('a float64 model loses nothing by being saved', async () => {
  const result = await shortRun(PRECISE);
  const { weights } = result.model.stages[0];
  expect(weights.some((weight) => Math.fround(weight) !== weight)).toBe(true);
  const opened = readModelFile(writeModelFile(result));
  expect(opened).toEqual(result);
  const { dataset, engine } = await setUp(PRECISE);
  expect(await scoreModel(engine, opened.model, dataset)).toEqual(result.figures);
});

test('the baseline stops once it fits exactly, wherever it was paused; GDSG goes on', async () => {
  const { experiment, dataset, engine } = await setUp('recipe=precise&width=20&steps=600');
  const whole = await trainAndScore(experiment, 'baseline', dataset, engine);
  expect(whole.status).toBe('done');
  expect(whole.steps).toBeLessThan(300);
  expect(whole.history.at(-1).fit).toBeLessThan(1e-20);
  const paused = await Run.start(experiment, 'baseline', dataset, engine);
  while (!paused.finished) await paused.advance(1);
  expect([paused.step, await paused.model()]).toEqual([whole.steps, whole.model]);
  expect((await shortRun(PRECISE)).steps).toBe(40);
});

test('a problem that is too large is told what to use instead, and that fits', async () => {
  const check = (more) =>
    checkMemory(
      experimentOfLink(`#system=glycolytic&recipe=precise&batch=4000&${more}`),
      WASM_LIMITS,
    );
  const advice =
    /too large for Levenberg–Marquardt: .* residuals at once\. Use batch (\d+), .*fast recipe/;
  const refusal = await check('').catch(({ message }) => message);
  expect(refusal).toMatch(advice);
  await expect(check(`batch=${advice.exec(refusal)[1]}`)).resolves.toBeUndefined();
});

test.each([
  ['system=inviscid-burgers&optimiser=lm&metric=squared', 'is for dense networks'],
  ['system=linear&recipe=precise&engine=webgpu', 'only the CPU'],
  ['system=linear&recipe=precise&metric=norm', 'metric must be squared'],
])('%s is named', (link, message) => {
  expect(parseLink(link).problems.map(withFlags)).toEqual([expect.stringContaining(message)]);
});

describe('under noise', () => {
  const clean = presetFor('linear', 'precise');
  const noisy = changeExperiment(clean, { noise: 0.05 });

  test('it keeps SOAP, however the noise is given, and goes back without it', () => {
    expect(noisy).toEqual({
      ...presetFor('linear'),
      recipe: 'precise',
      noise: 0.05,
      stopAtNoise: true,
    });
    expect(experimentOfLink('#noise=0.05&system=linear&recipe=precise')).toEqual(noisy);
    expect(describeRecipe(noisy)).toBe('precise');
    expect(changeExperiment(noisy, { noise: 0 })).toEqual(clean);
    const { cells } = planSweep(sweepOfLink('#system=linear&recipe=precise&vary=noise=0,0.05'));
    expect(cells.map(({ experiment }) => experiment)).toEqual([clean, noisy]);
  });

  test('settings of the user’s own stay, and stop at the noise', () => {
    const own = changeExperiment(clean, { width: 7, horizon: 9 });
    const changed = changeExperiment(own, { noise: 0.05 });
    expect(changed).toEqual({ ...own, noise: 0.05, stopAtNoise: true });
    expect(changeExperiment(changed, { noise: 0 })).toEqual(own);
    expect(changeExperiment({ ...clean, horizon: 9 }, { noise: 0.05 })).toEqual({
      ...noisy,
      horizon: 9,
    });
  });

  test('it stops where few bursts would be fitted, noise and all, and not where many are', async () => {
    const runOf = (settings) => shortRun(`noise=0.05&width=30&steps=3000&${settings}`, 'baseline');
    const [stopped, overfitted] = [await runOf('recipe=precise'), await runOf('')];
    expect(stopped.steps).toBeLessThan(3000);
    expect(stopped.history.at(-1).fit).toBeGreaterThan(5 * overfitted.history.at(-1).fit);
    expect((await runOf('recipe=precise&bursts=400')).figures).toEqual(
      (await runOf('bursts=400')).figures,
    );
  });
});
