import { beforeAll, expect, test } from 'vitest';
import { loadModel, train } from '../index';
import { Random } from '../numerics/random';

const [GAIN, TAU, LAG] = [2, 3, 0.5];
const QUICK = { method: 'linear', effort: 'quick', steps: 300, hidden: 0, input: 'u' };

/** Rows of t, u and y, where τ y' = gain · u − y and u goes straight from row to row. */
function lagging(seed, length) {
  const random = new Random(seed, 'lagging');
  let [u, y] = [0, 0];
  return Array.from({ length }, (_, i) => {
    const row = [i * LAG, u, y];
    const next = i % 12 ? u : random.uniform(-1, 1);
    for (let k = 0.5; k < 200; k++)
      y += ((GAIN * (u + ((next - u) * k) / 200) - y) * LAG) / 200 / TAU;
    u = next;
    return row;
  });
}
const timed = (rows) => ['t,u,y', ...rows.map((row) => row.join())].join('\n');
const clockless = (rows) => ['u,y', ...rows.map((row) => row.slice(1).join())].join('\n');
const [TRAINING, TEST] = [lagging(1, 400), lagging(2, 100)];

let run, model;
beforeAll(async () => {
  [run] = await train({
    ...QUICK,
    data: clockless(TRAINING),
    test: clockless(TEST),
    timeStep: LAG,
  });
  model = await loadModel(run.model);
}, 60_000);

test('a test file is scored, teaches nothing, and replays', async () => {
  const data = clockless(TRAINING);
  const [alone] = await train({ ...QUICK, data, timeStep: LAG, holdOut: 0 });
  expect(run.verdict).toBe('good');
  expect(run.model.stages).toBeDefined();
  expect(run.model.stages).toEqual(alone.model.stages);
  const [again] = await train({ link: run.link, data, test: clockless(TEST) });
  expect(again.nrmse).toBe(run.nrmse);
  const reversed = clockless(TEST.map(([t, u, y]) => [t, -u, y]));
  expect((await train({ link: alone.link, data, test: reversed }))[0].verdict).toBe('failed');
}, 60_000);

test('a model keeps its time step for a file with no clock, and goes by a clock that is there', async () => {
  for (const data of [clockless(TEST), timed(TEST)]) {
    const { times, rmse } = await model.predict({ data, warm: 20 });
    expect([times[0], times.at(-1)]).toEqual([10, 49.5]);
    expect(rmse).toBeLessThan(0.02);
  }
});

test('a step response is that of a first-order lag', async () => {
  const { times, states } = await model.predict({ step: { u: 0.5 }, constants: { u: 0 } });
  expect(times.at(-1)).toBeGreaterThan(4 * TAU);
  expect(times.at(-1)).toBeLessThan(10 * TAU);
  times.forEach((t, i) =>
    expect(Math.abs(states[i][0] - (1 - Math.exp(-t / TAU)))).toBeLessThan(0.02),
  );
  expect((await model.predict({ step: { u: 5 }, to: 1 })).warnings.join()).toMatch(
    '"u" goes outside',
  );
  await expect(model.predict({ step: { v: 1 } })).rejects.toThrow('no input "v"');
});

test.each([0.25, 2])(
  'a file is forecast at a lag of %f, through all of its inputs',
  async (lag) => {
    const { times, states } = await model.predict({ data: timed(TEST), warm: 20, lag });
    expect(times.slice(0, 2)).toEqual([9.5 + lag, 9.5 + 2 * lag]);
    times.forEach((t, i) => {
      if (t % LAG === 0) expect(Math.abs(states[i][0] - TEST[t / LAG][2])).toBeLessThan(0.05);
    });
  },
);

test('a forecast names an input that has ended, and a clock in other units', async () => {
  const said = async (rows) =>
    (await model.predict({ data: timed(rows), warm: 30 })).warnings.join();
  expect(await said(TEST.map(([t, u, y]) => [t, t > 20 ? '' : u, y]))).toMatch(
    /"u" has no value after t = 20/,
  );
  const inMinutes = await said(TEST.map(([t, u, y]) => [t / 60, u, y]));
  expect(inMinutes).toMatch('other units');
  expect(inMinutes).not.toMatch('rows of history');
});
