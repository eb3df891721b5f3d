import { describe, expect, test } from 'vitest';
import { analyse, loadModel, train } from '../index';
import { Random } from '../numerics/random';
import { mean } from '../numerics/statistics';

const SLOW = 120_000;
const csv = (header, rows) => [header, ...rows.map((row) => row.join())].join('\n');
const chosen = ({ link }, key) => new URLSearchParams(link).get(key);

describe('a first-order plant behind a held input and a dead time', () => {
  const [GAIN, TAU, LAG, LATE, NOISE] = [2, 5, 0.5, 25, 0.03];
  function record(seed, length) {
    const random = new Random(seed, 'dead time');
    let [level, y] = [0, 0];
    const u = Array.from({ length }, (_, i) => (i % 20 ? level : (level = random.uniform(-1, 1))));
    return u.map((input, i) => {
      const row = [i * LAG, input, y + NOISE * random.normal()];
      y += (GAIN * (u[i - LATE] ?? 0) - y) * (1 - Math.exp(-LAG / TAU));
      return row;
    });
  }

  test('is read as such, and its interval covers a new record', { timeout: SLOW }, async () => {
    const [run] = await train({ data: csv('t,u,y', record(1, 1000)), input: 'u', loss: 'gdsg' });
    expect([run.verdict, chosen(run, 'input-hold')]).toEqual(['good', 'step']);
    expect(run.nrmse).toBeLessThan(1.1 * run.linearNrmse);

    const { linear } = await analyse(run.model, { only: ['linear'] });
    expect(linear.delay).toBeCloseTo(LATE * LAG, 6);
    expect(linear.gain[0][0]).toBeCloseTo(GAIN, 1);
    expect(-1 / linear.poles[0][0]).toBeCloseTo(TAU, 0);

    const rows = record(2, 700);
    const model = await loadModel(run.model);
    const data = csv('t,u,y', rows);
    const { rmse, low, high } = await model.predict({ data, warm: 100, interval: 0.9 });
    expect(rmse).toBeLessThan(1.2 * NOISE);
    const inside = mean(rows.slice(100).map(([, , y], i) => +(low[i][0] <= y && y <= high[i][0])));
    expect(inside).toBeGreaterThan(0.85);
    expect(inside).toBeLessThan(0.97);
  });
});

describe('the logistic map', () => {
  let x = 0.3;
  const rows = Array.from({ length: 500 }, (_, n) => [n, (x = 3.9 * x * (1 - x))]);
  const data = csv('t,x', rows);
  const afterHalf = async ({ model }) =>
    (await (await loadModel(model)).predict({ from: [0.5], to: 1 })).states.at(-1)[0];

  test('is learned as a map, and called chaos', { timeout: SLOW }, async () => {
    const [run] = await train({ data, loss: 'gdsg', effort: 'quick' });
    expect(await afterHalf(run)).toBeCloseTo(0.975, 2);
    expect(run.advice.join()).toMatch(/chaotic/);
    expect(run.advice.join()).not.toMatch(/white noise/);
    expect(run.validTime).toBeGreaterThanOrEqual(5);
  });

  test('gets its equation from the best method, which replays', { timeout: SLOW }, async () => {
    const [run] = await train({ data, loss: 'best', effort: 'quick' });
    expect(run.chosen).toBe('sparse');
    expect(await afterHalf(run)).toBeCloseTo(0.975, 5);
    const [again] = await train({ link: run.link, data });
    expect([again.chosen, again.nrmse]).toEqual([run.chosen, run.nrmse]);
  });
});

test('a well under random kicks is said to be driven by noise', { timeout: SLOW }, async () => {
  const random = new Random(1, 'kicks');
  let x = 0;
  const rows = Array.from({ length: 2000 }, (_, t) => [t, (x = 0.9 * x + random.normal())]);
  const [run] = await train({ data: csv('t,x', rows), loss: 'gdsg', effort: 'quick' });
  expect(run.verdict).not.toBe('good');
  expect(run.advice.join()).toMatch(/driven by noise/);

  // The variance after k rows is (1 − 0.81ᵏ) / 0.19.
  const model = await loadModel(run.model);
  const { low, high } = await model.predict({ from: [0], to: 10, lag: 1, interval: 0.9 });
  for (const k of [1, 10]) {
    const exact = 1.645 * Math.sqrt((1 - 0.81 ** k) / 0.19);
    const ratio = (high[k][0] - low[k][0]) / 2 / exact;
    expect(ratio).toBeGreaterThan(0.85);
    expect(ratio).toBeLessThan(1.35);
  }
});

test('widening lags are not read as a clock', { timeout: SLOW }, async () => {
  // Every run is sampled on the same schedule, and x′ = 0.2 (dose − x).
  const times = [0, 0.25, 0.5, 1, 2, 4, 6, 8, 12, 24];
  const exact = (dose, t) => dose * (1 - Math.exp(-0.2 * t));
  const rows = Array.from({ length: 12 }, (_, run) => 3 + ((7 * run) % 12) / 4).flatMap(
    (dose, run) => times.map((t) => [run, t, dose, exact(dose, t)]),
  );
  const data = csv('subject,t,dose,x', rows);
  const [run] = await train({ data, trajectory: 'subject', loss: 'gdsg', effort: 'quick' });
  const model = await loadModel(run.model);
  for (const lag of [0.25, 1, 4]) {
    const { states } = await model.predict({ from: [0], to: 12, lag, constants: { dose: 4.5 } });
    expect(states.at(-1)[0] / exact(4.5, 12)).toBeCloseTo(1, 1);
  }
});

test('two inputs and two outputs get their four gains', { timeout: SLOW }, async () => {
  // prettier-ignore
  const [GAINS, TAUS] = [[12.8, -18.9, 6.6, -19.4], [16.7, 21, 10.9, 14.4]];
  const random = new Random(1, 'two by two');
  let [u, parts] = [[0, 0], GAINS.map(() => 0)];
  const rows = Array.from({ length: 1500 }, (_, t) => {
    u = u.map((level) => (random.uniform(0, 1) < 0.04 ? random.uniform(-1, 1) : level));
    const outputs = [0, 2].map((k) => parts[k] + parts[k + 1] + 0.2 * random.normal());
    parts = parts.map((y, k) => y + (GAINS[k] * u[k % 2] - y) * (1 - Math.exp(-1 / TAUS[k])));
    return [t, ...u, ...outputs];
  });
  const [run] = await train({ data: csv('t,u1,u2,y1,y2', rows), input: 'u1,u2', loss: 'gdsg' });
  expect(run.nrmse).toBeLessThan(1.1 * run.linearNrmse);
  const { linear } = await analyse(run.model, { only: ['linear'] });
  linear.gain.flat().forEach((gain, k) => expect(Math.abs(gain / GAINS[k] - 1)).toBeLessThan(0.02));
});

test('a driven position gathers no drift over its whole record', { timeout: SLOW }, async () => {
  // x′ = tanh(u) + 0.01 on a held input, which a linear model can only approximate.
  const random = new Random(1, 'position');
  let [u, x] = [0, 0];
  const rows = Array.from({ length: 2000 }, (_, t) => {
    if (t % 10 === 0) u = random.uniform(-1, 1);
    const row = [t, u, x];
    x += Math.tanh(u) + 0.01;
    return row;
  });
  const data = csv('t,u,x', rows);
  const setUp = { input: 'u', holdOut: 0, drifting: '1', hidden: 0, history: 0, inputDelay: 0 };
  const [run] = await train({ data, ...setUp, loss: 'linear', effort: 'quick' });
  const { times, states } = await (await loadModel(run.model)).predict({ data, warm: 1 });
  const slope =
    mean(times.map((t, i) => t * (states[i][0] - rows[t][2]))) / mean(times.map((t) => t * t));
  expect(Math.abs(slope)).toBeLessThan(1e-5);
});

test(
  'a column that is switched is offered as an input, whatever the verdict',
  { timeout: SLOW },
  async () => {
    let y = 20;
    const rows = Array.from({ length: 300 }, (_, t) => {
      const heater = t >= 20 && t < 150 ? 50 : 0;
      return [t, heater, (y += (20 + heater - y) / 60)];
    });
    const [run] = await train({ data: csv('t,heater,y', rows), loss: 'linear', effort: 'quick' });
    expect(run.verdict).toBe('good');
    expect(run.advice.join()).toMatch(/"heater" looks like an input/);
  },
);
