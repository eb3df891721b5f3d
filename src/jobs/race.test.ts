import { expect, test } from 'vitest';
import { helperOn } from '../engines/parts';
import { departures, runKey } from '../experiment/compare';
import { experimentOfLink, toLink } from '../experiment/links/link';
import { summarise } from '../experiment/result';
import { changeExperiment } from '../experiment/settings/change';
import { settingsFor } from '../kinds/tuning';
import { distance, norm } from '../numerics/statistics';
import { runId } from '../sweeps/plan';
import { experimentAt } from '../sweeps/sweep';
import { setUp, shortRun } from './fixtures/short-run';
import { trainAndScore } from './fixtures/train-and-score';
import { Run } from './run';

const weightsOf = ({ model }) => model.stages[0].weights;

test('a timed run’s link holds its steps, replays to its digits, and is still the run that was asked for', async () => {
  const { experiment, dataset, engine } = await setUp('seconds=0.1');
  const timed = await trainAndScore(experiment, 'lisg', dataset, engine);
  const { link, steps } = summarise(timed);
  expect(new URLSearchParams(link).get('steps')).toBe(`${steps}`);
  const linked = experimentOfLink(link);
  expect(weightsOf(await trainAndScore(linked, 'lisg', dataset, engine))).toEqual(weightsOf(timed));
  expect(runId(linked, 'lisg')).toBe(runId(experiment, 'lisg'));
  expect(changeExperiment(linked, { seed: 2 }).timed).toBe(linked.timed);
  expect(changeExperiment(linked, { width: 30 }).timed).toBe('');

  const run = await Run.start(experiment, 'lisg', dataset, engine);
  const resumed = await Run.start(
    { ...experiment, seconds: 9 },
    'lisg',
    dataset,
    engine,
    await run.checkpoint(),
  );
  expect(resumed.steps).toBe(run.steps);
});

test('a method trains with its own settings as it would with the same shared ones', async () => {
  const own = await shortRun('tuning=lisg.width=7,lisg.steps=40,gdsg.rate=1', 'lisg');
  expect(own.steps).toBe(40);
  expect(weightsOf(own)).toEqual(weightsOf(await shortRun('width=7&steps=40', 'lisg')));
});

test('what the user gives holds for all methods, and a released link has no tuning', () => {
  const preset = experimentOfLink('#system=pendulum&recipe=precise');
  expect(settingsFor(preset, 'lisg').steps).not.toBe(preset.steps);
  for (const given of [
    experimentOfLink(`#system=pendulum&recipe=precise&steps=${preset.steps}`),
    changeExperiment(preset, { steps: preset.steps }),
  ]) {
    expect(settingsFor(given, 'lisg')).toMatchObject({
      steps: preset.steps,
      batch: settingsFor(preset, 'lisg').batch,
    });
    expect(departures(given)).toEqual([]);
  }
  expect(changeExperiment(preset, { optimiser: 'soap' }).tuning).toBe('');
  const released = experimentOfLink(toLink(preset).replace(/&tuning=[^&]*/, ''));
  expect(runKey(released, 'lisg')).toBe(runKey({ ...preset, tuning: 'none' }, 'lisg'));
  expect(runKey(released, 'gdsg')).toBe(runKey(preset, 'gdsg'));

  const axes = [{ name: 'system', values: ['linear'] }];
  const swept = experimentAt({ base: changeExperiment(preset, { steps: 9 }), axes }, ['linear']);
  expect(swept).toEqual(experimentOfLink('#system=linear&recipe=precise&steps=9'));
});

test.each([
  ['lisg.bursts=3', /"lisg.bursts" is not a network’s own setting/],
  ['lisg.rate=fast', /lisg.rate must be a number/],
  ['lisg', /METHOD.SETTING=VALUE/],
  ['lisg.optimiser=lm', /minimises squares/],
])('the tuning %s is refused', (tuning, cause) => {
  expect(() => experimentOfLink(`#system=linear&tuning=${tuning}`)).toThrow(cause);
});

test('LISG’s routes through every burst are the paper’s loss, and through a few another', async () => {
  const common = 'optimiser=lm&steps=3&batch=200';
  const [paper, weighed, few] = await Promise.all(
    ['', 'route-weight=1.5000001', 'routed-bursts=2'].map(async (more) =>
      weightsOf(await shortRun(`${common}&${more}`, 'lisg')),
    ),
  );
  expect(distance(paper, weighed)).toBeLessThan(1e-5 * norm(paper));
  expect(distance(paper, few)).toBeGreaterThan(1e-3 * norm(paper));
});

test('the digits of a batch in parts do not depend on how many threads take them', async () => {
  async function trained(parts, threads) {
    const { experiment, dataset, engine } = await setUp(
      `parts=${parts}&batch=8&steps=20&optimiser=adam`,
    );
    let calls = 0;
    const helpers = Array.from({ length: threads }, () => {
      const helper = helperOn(async () => engine);
      return { ...helper, gradients: (...given) => (calls++, helper.gradients(...given)) };
    });
    const result = await trainAndScore(experiment, 'gdsg', dataset, { ...engine, helpers });
    expect(calls).toBe(20 * Math.min(threads, parts - 1));
    return weightsOf(result);
  }
  const alone = await trained(4, 0);
  for (const threads of [1, 2, 5]) expect(await trained(4, threads)).toEqual(alone);
  expect(distance(alone, await trained(1, 0))).toBeLessThan(1e-4 * norm(alone));
});
