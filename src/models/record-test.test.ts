import { expect, test } from 'vitest';
import { loadWasmEngine } from '../engines/load-engine';
import { experimentOfLink } from '../experiment/links/link';
import { trainAndScore } from '../jobs/fixtures/train-and-score';
import { datasetOf } from '../kinds';
import { packMeasurements } from '../kinds/packing';
import { openFile } from '../readers/formats/data-file';
import { testOnRecord } from './record-test';

// Runs of x′ = −x, which the linear model learns exactly.
const times = Float64Array.from({ length: 30 }, (_, row) => row / 10);
const segments = [1, -2, 3, -4, 5].map((start, trajectory) => ({
  ...{ trajectory, times },
  states: times.map((t) => start * Math.exp(-t)),
}));
const data = packMeasurements({ timeName: 't', stateNames: ['x'], segments });
const experiment = experimentOfLink(`#data=${data}&hidden=0&history=1&partitions=2`);
const engine = await loadWasmEngine();
const { model } = await trainAndScore(experiment, 'linear', datasetOf(experiment), engine);

async function testOn(x) {
  const text = ['t,x', ...Array.from(times, (t) => `${t},${x(t)}`)].join('\n');
  const file = await openFile({ name: 'new.csv', bytes: new TextEncoder().encode(text) });
  return testOnRecord(model, file, {});
}

test('a record of the same system is forecast well', async () => {
  const { score } = await testOn((t) => 2 * Math.exp(-t));
  expect(score.verdict).toBe('good');
  expect(score.nrmse).toBeLessThan(0.01);
});

test('one of another system fails, by its errors over its spread', async () => {
  const { forecast, score } = await testOn((t) => 2 + t);
  const [start, ...later] = times.subarray(forecast.warm - 1);
  const rms = (f) => Math.sqrt(later.reduce((sum, t) => sum + f(t) ** 2, 0) / later.length);
  const spread = rms((t) => t - (later[0] + later.at(-1)) / 2);
  expect(score.verdict).toBe('failed');
  expect(score.nrmse).toBeCloseTo(
    rms((t) => 2 + t - (2 + start) * Math.exp(start - t)) / spread,
    2,
  );
  expect(score.noChangeNrmse).toBeCloseTo(rms((t) => t - start) / spread, 6);
});

test('one that holds only a start is forecast, and not scored', async () => {
  const { forecast, score } = await testOn((t) => (t < 0.15 ? 2 * Math.exp(-t) : ''));
  expect(forecast.states.at(-1)[0]).toBeCloseTo(2 * Math.exp(-2.9), 2);
  expect(score).toBeUndefined();
});
