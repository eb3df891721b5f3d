import { expect, test } from 'vitest';
import { memoryToDifferentiate } from '../engines/memory';
import { experimentOfLink } from '../experiment/links/link';
import { datasetOf } from '../kinds';
import { axisOf, evenTimes, fieldsOf } from '../kinds/fields/fixtures/fields';
import { packMeasurements } from '../kinds/packing';
import { driven } from '../problems/samples/samples';
import { findMismatch } from './compare-engines';
import { faulty } from './fixtures/faulty-engine';
import { setUp } from './fixtures/short-run';

const { experiment, dataset, engine: cpu } = await setUp();

function measured(measurements, settings) {
  const experiment = experimentOfLink(`#data=${packMeasurements(measurements)}&${settings}`);
  return [experiment, datasetOf(experiment, measurements)];
}

const wave = fieldsOf([axisOf(16)], [evenTimes(30, 0.02)], { u: (t, x) => Math.sin(6 * (x - t)) });

test.each([
  ['predicts a little off', 'its loss is 2% off the CPU’s'],
  ['loses the gradient of one bias', 'its gradient is 100% off the CPU’s'],
  ['gives NaN', 'its gradient is nothing like the CPU’s'],
  ['takes half a step', 'its update is 50% off the CPU’s'],
])('a device that %s is found out', async (fault, expected) => {
  expect(await findMismatch(experiment, dataset, faulty(cpu, fault), cpu)).toBe(
    `The GPU gave wrong numbers in a test step (${expected})`,
  );
});

test.each([
  ['bursts', [experiment, dataset]],
  ['a driven series', measured(driven(), 'loss=gdsg')],
  ['fields', measured(wave, 'loss=linear,gdsg&width=4')],
])('on %s a sound device passes, and a faulty one does not', async (_, problem) => {
  expect(await findMismatch(...problem, cpu, cpu)).toBeUndefined();
  expect(await findMismatch(...problem, faulty(cpu, 'takes half a step'), cpu)).toContain('update');
});

test('a batch of gigabytes is compared in part', async () => {
  const large = await setUp('loss=gdsg&width=32&q=50&bursts=10000&batch=10000&optimiser=adam');
  const sizes = [];
  const open = (parameters) => {
    const session = cpu.open(parameters);
    const differentiate = (loss) => {
      sizes.push(memoryToDifferentiate(loss).totalBytes);
      return session.differentiate(loss);
    };
    return { ...session, differentiate };
  };
  expect(
    await findMismatch(large.experiment, large.dataset, cpu, { ...cpu, open }),
  ).toBeUndefined();
  expect(sizes).toEqual([expect.toSatisfy((bytes) => bytes > 2 ** 26 && bytes < 2 ** 28)]);
});
