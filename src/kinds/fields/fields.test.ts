import { expect, test } from 'vitest';
import { rollout } from '../../dynamics/rollout';
import { loadWasmEngine } from '../../engines/load-engine';
import { openKeys } from '../../experiment/choices';
import { runKey } from '../../experiment/compare';
import { experimentOfLink, toLink } from '../../experiment/links/link';
import { summarise } from '../../experiment/result';
import { changeExperiment } from '../../experiment/settings/change';
import { writeModelFile } from '../../formats/model-file';
import { readModelFile } from '../../formats/read-model-file';
import { trainAndScore } from '../../jobs/fixtures/train-and-score';
import { choose } from '../../jobs/trials';
import { describeChoices } from '../../models/describe';
import { withModel } from '../../models/model';
import { Random } from '../../numerics/random';
import { distance, mean, norm } from '../../numerics/statistics';
import { axisOf, evenTimes, fieldsOf, setUp } from './fixtures/fields';

const engine = await loadWasmEngine();
const TURN = 2 * Math.PI;

/** Solves u_t + u_x = u_xx / 1000. */
const drifting = (t, x) =>
  [1, 2, 3].reduce(
    (u, k) => u + (Math.exp(-1e-3 * (TURN * k) ** 2 * t) * Math.sin(TURN * k * (x - t) + k)) / k,
    2,
  );

function train(fields, settings, loss = 'gdsg') {
  const [experiment, dataset] = setUp(fields, `effort=quick&partitions=2&${settings}`);
  return trainAndScore(experiment, loss, dataset, engine);
}

const endOf = (model, start, lags) =>
  withModel(engine, model, async (flow) => (await rollout(flow, start, lags)).states.at(-1));

test('a drifting wave is learned on a coarser grid, keeps its mean, and saves and replays', async () => {
  const fields = fieldsOf([axisOf(100)], [evenTimes(80, 0.02)], { u: drifting });
  const result = await train(fields, 'steps=300&width=12');
  const { experiment } = result.model;
  expect(experiment).toMatchObject({ trainingGrid: 16, conserved: '1', rollout: 4 });
  expect(describeChoices(result.model)).toContain(
    'coarser grid, of 16 nodes, and forecasts on all 100',
  );
  expect(summarise(result).verdict).toBe('good');
  expect(summarise(result).nrmse).toBeLessThan(0.05);

  const saved = readModelFile(writeModelFile(result));
  expect(saved.figures).toEqual(result.figures);
  const start = fields.segments[0].states.subarray(0, 100);
  const end = await endOf(saved.model, start, Array(50).fill(0.02));
  expect(end).toEqual(await endOf(result.model, start, Array(50).fill(0.02)));
  expect(mean(end)).toBeCloseTo(2, 5);

  const replayed = experimentOfLink(toLink(experiment));
  expect(openKeys(replayed)).toEqual([]);
  expect(runKey(replayed, 'gdsg')).toBe(runKey(experiment, 'gdsg'));
  expect(openKeys(changeExperiment(replayed, { width: 8 }))).toContain('backbone');
});

test('two channels of unlike sizes diffuse between walls on a plane', async () => {
  const mode = (t, x, y, m, n) =>
    Math.exp(-(m * m + n * n) * t) * Math.sin(Math.PI * m * x) * Math.sin(Math.PI * n * y);
  const heat = (t, x, y, run) =>
    Math.cos(2 * run) * mode(t, x, y, 1, 1) + Math.sin(2 * run) * mode(t, x, y, 2, 1);
  const fields = fieldsOf(
    [axisOf(9, 'walls'), axisOf(8, 'walls', 'y')],
    Array(5).fill(evenTimes(12, 0.03)),
    {
      u: heat,
      v: (t, x, y, run) => 300 + 50 * heat(t, x, y, run + 1),
    },
  );
  const { nrmse, noChangeNrmse, verdict } = summarise(
    await train(fields, 'backbone=cnn&steps=600&width=12&blocks=1', 'baseline'),
  );
  expect(verdict).toBe('good');
  expect(nrmse).toBeLessThan(0.2 * noChangeNrmse);
});

test('DMD follows a linear field, also at uneven lags, and is saved whole', async () => {
  const random = new Random(1, 'lags');
  const even = evenTimes(60, 0.01);
  for (const [times, tolerance] of [
    [even, 1e-3],
    [even.map((t) => t + random.uniform(0, 0.004)), 5e-3],
  ]) {
    const fields = fieldsOf([axisOf(30)], [times], { u: drifting });
    const result = await train(fields, '', 'linear');
    expect(summarise(result).nrmse).toBeLessThan(tolerance);
    const { states } = fields.segments[0];
    const end = await endOf(readModelFile(writeModelFile(result)).model, states.subarray(0, 30), [
      times[20] - times[0],
    ]);
    expect(distance(end, states.subarray(600, 630)) / norm(end)).toBeLessThan(tolerance);
  }
});

test('white noise is not called a good forecast', async () => {
  const random = new Random(1, 'noise');
  const result = await train(
    fieldsOf([axisOf(20)], [evenTimes(120, 1)], { u: () => random.uniform(-1, 1) }),
    'steps=40&width=4',
  );
  expect(result.figures.assessment.verdict).toBe('failed');
  expect(result.figures.assessment.advice.join()).toContain('white noise');
});

test('held-out snapshots decide nothing', async () => {
  const choices = [drifting, (t, x) => (t > 1.3 ? Math.sin(90 * x) : drifting(t, x))].map((u) => {
    const [experiment, dataset] = setUp(
      fieldsOf([axisOf(40)], [evenTimes(80, 0.02)], { u }),
      'steps=40&width=4',
    );
    return choose(experiment, 'gdsg', dataset);
  });
  const [first, second] = await Promise.all(choices);
  expect({ ...second, data: first.data }).toEqual(first);
});

test('bad settings and too little data are named', async () => {
  const fields = fieldsOf([axisOf(12)], [evenTimes(10, 0.02)], { u: drifting });
  expect(() => setUp(fields, 'training-grid=40')).toThrow('to the 12 nodes');
  expect(() => setUp(fields, 'recipe=fast&backbone=fno')).toThrow('at most 6');
  expect(() => setUp(fields, 'recipe=fast&stencil=auto')).toThrow('Only the auto recipe');
  await expect(train(fields, 'conserved=2')).rejects.toThrow('field 2');
  await expect(train(fields, 'rollout=30&backbone=cnn')).rejects.toThrow('31 snapshots');
  expect(() => setUp(fieldsOf([axisOf(12)], [[0, 1]], { u: drifting }))).toThrow('too little data');
});
