import 'fake-indexeddb/auto';
import { afterEach, expect, test, vi } from 'vitest';
import { packMeasurements } from '../../kinds/packing';
import { keepFiles, keepMeasurements, keptFiles, keptMeasurements } from './kept-measurements';
import { database } from './storage';

function seriesOf(frequency) {
  const times = Float64Array.from({ length: 2000 }, (_, row) => row / 7);
  const states = times.map((t) => Math.sin(frequency * t));
  return { timeName: 't', stateNames: ['x'], segments: [{ trajectory: 0, times, states }] };
}

afterEach(() => void vi.restoreAllMocks());

test('the 50 imports that were last used are kept, with their files', async () => {
  let now = 0;
  vi.spyOn(Date, 'now').mockImplementation(() => ++now);
  const series = seriesOf(1);
  for (let i = 0; i < 51; i++) {
    await keepMeasurements(`key ${i}`, series);
    await keepFiles(`key ${i}`, [new File([`text ${i}`], `${i}.csv`)]);
    if (i === 25) await keepMeasurements('key 0', series);
  }
  const [file] = await keptFiles('key 0');
  expect([file.name, await file.text()]).toEqual(['0.csv', 'text 0']);
  expect(await keptMeasurements('key 0')).toEqual(series);
  expect([await keptMeasurements('key 1'), await keptFiles('key 1')]).toEqual([
    undefined,
    undefined,
  ]);
  expect(await keptMeasurements('key 2')).toEqual(series);
});

test('measurements are found with a past run, unless it holds others', async () => {
  const fingerprint = packMeasurements(seriesOf(2));
  const keepRun = async (key, measurements) => {
    await database.put('runs', new Map([[key, { summary: { link: `#data=${fingerprint}` } }]]));
    await database.put('models', new Map([[key, { measurements }]]));
  };
  await keepRun('a', seriesOf(3));
  expect(await keptMeasurements(fingerprint)).toBeUndefined();
  await keepRun('b', seriesOf(2));
  expect(await keptMeasurements(fingerprint)).toEqual(seriesOf(2));
});

test('a series that an earlier release kept in the list itself is found', async () => {
  const measurements = seriesOf(4);
  await database.put('measurements', new Map([['old', { measurements, savedAt: 1 }]]));
  await keepMeasurements('old', measurements);
  expect(await keptMeasurements('old')).toEqual(measurements);
});
