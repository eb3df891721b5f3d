import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadWasmEngine } from '../../engines/load-engine';
import { runKey } from '../../experiment/compare';
import { experimentOfLink, toLink } from '../../experiment/links/link';
import { summarise } from '../../experiment/result';
import { changeExperiment } from '../../experiment/settings/change';
import { writeModelFile } from '../../formats/model-file';
import { readModelFile } from '../../formats/read-model-file';
import { trainAndScore } from '../../jobs/fixtures/train-and-score';
import { Run } from '../../jobs/run';
import { choose } from '../../jobs/trials';
import { predictRows } from '../../models/predict';
import { AUTO } from '../../numerics/domain';
import { Random } from '../../numerics/random';
import { asTable, driven } from '../../problems/samples/samples';
import { readMeasurements } from '../../readers/read-measurements';
import { packMeasurements } from '../packing';
import { datasetOf } from '..';

const engine = await loadWasmEngine();
const fileOf = (text) => ({ name: 'table.csv', bytes: new TextEncoder().encode(text) });
const fixture = (name) => readFileSync(new URL(`./fixtures/${name}`, import.meta.url), 'utf8');
const read = (text, options) => readMeasurements([fileOf(text)], options).measurements;

function setUp(measurements, settings = '') {
  const experiment = experimentOfLink(
    `#data=${packMeasurements(measurements)}&effort=quick&steps=150&partitions=8&${settings}`,
  );
  return [experiment, datasetOf(experiment, measurements)];
}

function train(measurements, settings, loss = 'baseline') {
  const [experiment, dataset] = setUp(measurements, settings);
  return trainAndScore(experiment, loss, dataset, engine);
}

async function modelOf(measurements, settings, loss = 'gdsg') {
  const [experiment, dataset] = setUp(measurements, settings);
  const run = await Run.start(experiment, loss, dataset, engine);
  await run.advance(Infinity);
  return run.model();
}

test('a lone column gets a hidden state and a good forecast, and its link replays with no trials', async () => {
  const measurements = read(fixture('video-2dp.csv'));
  const result = await train(measurements);
  const { experiment, stages } = result.model;
  expect(experiment.hidden).toBeGreaterThan(0);
  expect(summarise(result)).toMatchObject({ verdict: 'good', steps: 150 });
  expect(readModelFile(writeModelFile(result))).toEqual(result);

  const linked = experimentOfLink(summarise(result).link);
  expect(toLink(linked)).toMatch(/&hidden=\d/);
  expect((await modelOf(measurements, toLink(linked).slice(1), 'baseline')).stages).toEqual(stages);
  expect(runKey(linked, 'baseline')).toBe(
    runKey(setUp(measurements, 'engine=wasm')[0], 'baseline'),
  );
  expect(changeExperiment(linked, { seed: 2 }).hidden).toBe(experiment.hidden);
  expect(changeExperiment(linked, { width: 8 })).toMatchObject({ hidden: AUTO, steps: 150 });
});

test('held-out rows touch no choice and no weight', async () => {
  const [first, second] = [driven(), driven()];
  const [{ times, states, inputs }] = second.segments;
  for (let row = 320; row < times.length; row++)
    [times[row], states[row], inputs[row]] = [times[row] + row - 319, row % 7 ? 50 : -9, -row];
  const [one, other] = [await modelOf(first, 'steps=40'), await modelOf(second, 'steps=40')];
  expect({ ...other.experiment, data: '' }).toEqual({ ...one.experiment, data: '' });
  expect(other.stages).toEqual(one.stages);
  states[319] += 0.01;
  expect((await modelOf(second, 'steps=40')).stages).not.toEqual(one.stages);
});

describe('with uneven lags and an input', async () => {
  const SET = 'hidden=1&history=8&drifting=none&rollout=24&stride=1&tau-lags=6&steps=600';
  const [baseline, gdsg] = [await train(driven(), SET), await train(driven(), SET, 'gdsg')];

  test('GDSG’s σ is below the baseline’s, and both beat the linear model', () => {
    expect(gdsg.figures.sigma).toBeLessThan(baseline.figures.sigma);
    for (const { verdict, nrmse, linearNrmse } of [baseline, gdsg].map(summarise)) {
      expect(verdict).toBe('good');
      expect(nrmse).toBeLessThan(linearNrmse / 2);
    }
  });

  test('a forecast reads no state after its warm-up', async () => {
    const forecastWith = (change) => {
      const measurements = driven();
      change(measurements.segments[0]);
      return predictRows(engine, gdsg.model, {
        data: fileOf(asTable(measurements)),
        constants: [],
        warm: 300,
      });
    };
    const whole = await forecastWith(() => {});
    expect(whole.times).toEqual([...driven().segments[0].times.subarray(300)]);
    expect(whole.rmse.all).toBeLessThan(0.1);
    const emptied = await forecastWith(({ states }) => states.fill(NaN, 300));
    expect([emptied.states, emptied.rmse]).toEqual([whole.states, undefined]);
    expect((await forecastWith(({ states }) => states.fill(7, 300))).states).toEqual(whole.states);
    expect((await forecastWith(({ states }) => (states[299] += 0.1))).states).not.toEqual(
      whole.states,
    );
    expect((await forecastWith(({ inputs }) => (inputs[350] += 1))).states).not.toEqual(
      whole.states,
    );
  });

  test('a pause changes no digit', async () => {
    const [experiment, dataset] = setUp(driven(), SET);
    const first = await Run.start(experiment, 'gdsg', dataset, engine);
    await first.advance(77);
    const second = await Run.start(experiment, 'gdsg', dataset, engine, await first.checkpoint());
    await second.advance(Infinity);
    expect((await second.model()).stages).toEqual(gdsg.model.stages);
  });
});

test.each([
  ['control.csv', 'u', /good/, /^$/],
  ['control.csv', '', /weak|failed/, /"u" looks like an input.*--input u/],
  ['log-times.csv', '', /failed/, /times are logarithmic/],
])('the linear model on %s with the input "%s" is %s', async (name, input, verdict, advice) => {
  const summary = summarise(await train(read(fixture(name), { input }), '', 'linear'));
  expect(summary.verdict).toMatch(verdict);
  expect(summary.advice.join(' ')).toMatch(advice);
});

test('an offset flatters no figure of the verdict', async () => {
  const { noChangeError, noChangeNrmse } = summarise(
    await train(read(fixture('offset.csv')), 'hidden=0', 'linear'),
  );
  expect(noChangeError).toBeLessThan(1e-6);
  expect(noChangeNrmse).toBeGreaterThan(1);
});

test.each([1, 2, 3])('white noise is never good, and is named: seed %i', async (seed) => {
  const random = new Random(seed, 'white noise');
  const rows = Array.from({ length: 60 * seed * seed }, (_, t) => `${t},${random.normal()}`);
  const { verdict, advice } = summarise(
    await train(read(['t,x', ...rows].join('\n')), '', 'linear'),
  );
  expect(verdict).toBe('failed');
  expect(advice.join(' ')).toMatch(/noise/);
});

test('angles, sparse columns and outliers are known from the training rows', async () => {
  expect(setUp(read(fixture('wrapped.csv')))[1].record.columns.angles).toEqual([
    { column: 0, low: -Math.PI, turn: 2 * Math.PI },
  ]);
  expect(setUp(read(fixture('multirate.csv')))[1].names).toEqual(['x', 'v']);
  const spiked = read(fixture('one-column.csv'));
  spiked.segments[0].states[50] = 9;
  const [experiment, dataset] = setUp(spiked, 'hidden=3');
  expect(dataset.record.profiles[0].spikes).toEqual([1, 0]);
  expect(dataset.record.profiles[0].rows).toBeCloseTo(5, 0);
  expect((await choose(experiment, 'linear', dataset)).hidden).toBe(3);
});

test('a stored model with memory predicts as it did', async () => {
  const { model, figures } = readModelFile(fixture('model-v1.json'));
  const { rmse } = await predictRows(engine, model, {
    data: fileOf(fixture('control.csv')),
    constants: [],
    warm: 10,
  });
  expect(figures.assessment.verdict).toBe('good');
  expect(rmse.all).toBe(0.023803662495483595);
});
