import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadModel, readMeasurements, train } from '..';
import { toCsv } from '../data/csv';

const range = (length, at) => Array.from({ length }, (_, i) => at(i));
const [xs, ys] = [range(12, (i) => i / 12), range(9, (j) => 2 + j / 8)];
const nodes = ['p', 'q'].flatMap((name) => xs.flatMap((x) => ys.map((y) => ({ name, x, y }))));
/** A wave that travels between two walls, which a linear model can follow exactly. */
const snapshot = (t) =>
  nodes.map(({ name, x, y }) => (name === 'p' ? y : 3) * Math.sin(2 * Math.PI * (x - 0.4 * t) + y));
const names = nodes.map(({ name, x, y }) => `${name}_${x}_${y}`);
const table = (rows) => toCsv(['t', ...names], rows);
const rows = range(30, (step) => [5 + step / 10, ...snapshot(5 + step / 10)]);

const [run] = await train({ data: table(rows), loss: ['linear'], partitions: 2 });
const model = await loadModel(JSON.stringify(run.model));

test('a field runs free from its last warm snapshot, and on past the file’s end', async () => {
  const { times, states, rmse } = await model.predict({ data: table(rows), warm: 28, to: 8.1 });
  expect(times).toEqual([7.8, 7.9, 8, 8.1].map((time) => expect.closeTo(time, 9)));
  expect(states.at(-1)).toEqual(snapshot(8.1).map((value) => expect.closeTo(value, 2)));
  expect(rmse).toBeLessThan(1e-3);
});

test('later snapshots are only compared with, each channel by itself', async () => {
  const shifted = rows[1].map((value, i) => value + Number(nodes[i - 1]?.name === 'q'));
  const { rmseByState } = await model.predict({ data: table([rows[0], shifted]) });
  expect(rmseByState).toEqual([0, 1].map((miss) => expect.closeTo(miss, 3)));
  const holed = table([rows[0].with(7, null), rows[1]]);
  await expect(model.predict({ data: holed })).rejects.toThrow(
    'snapshot 1, which lacks some values',
  );
});

test('a forecast reads back as a field on the same grid', async () => {
  const { names, times, states } = await model.predict({ data: table([rows[0]]), to: 5.5 });
  const written = toCsv(
    ['t', ...names],
    times.map((time, i) => [time, ...states[i]]),
  );
  expect(await readMeasurements(written)).toMatchObject({
    state: ['p', 'q'],
    grid: [
      { nodes: 12, first: 0, edges: 'periodic' },
      { nodes: 9, first: 2, spacing: 0.125, edges: 'walls' },
    ],
  });
});

test('a stored model of these fields opens, and forecasts them', async () => {
  const stored = readFileSync(new URL('fixtures/field-model-v1.json', import.meta.url), 'utf8');
  const { rmse } = await (await loadModel(stored)).predict({ data: table(rows), warm: 25 });
  expect(rmse).toBeCloseTo(0.10746712254893132, 9);
});
