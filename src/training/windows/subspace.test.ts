// The linear start alone must forecast a linear system, so training here moves no weight.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadModel, train } from '../..';

const LAG = 0.1;
const UNTRAINED = {
  loss: 'linear',
  steps: 1,
  rate: 1e-8,
  hidden: 0,
  history: 0,
  stride: 1,
  rollout: 16,
  tauLags: 10,
  drifting: 'none',
};

const timesOf = (length) => Array.from({ length }, (_, row) => row * LAG);
const csvOf = (header, rows) => [header, ...rows].join('\n');

async function startOn(header, rows, settings = {}) {
  const [run] = await train({ ...UNTRAINED, data: csvOf(header, rows), ...settings });
  return loadModel(run.model);
}

/** The largest error of a forecast of `rows`, whose states follow the time. */
async function errorOn(model, header, rows, warm) {
  const { states } = await model.predict({ data: csvOf(header, rows), warm });
  const truths = rows.slice(-states.length);
  expect(states.length).toBeGreaterThanOrEqual(rows.length - warm);
  return Math.max(
    ...states.flatMap((state, row) => state.map((x, k) => Math.abs(x - truths[row][k + 1]))),
  );
}

/** A damped oscillation about (3, −1). */
function spiral(t, phase = 0) {
  const radius = Math.exp(-t / 20);
  return [3 + radius * Math.cos(t + phase), -1 + 2 * radius * Math.sin(t + phase)];
}
const spiralRows = (length, phase) => timesOf(length).map((t) => [t, ...spiral(t, phase)]);

test('it finds a damped oscillator, and forecasts it from another phase', async () => {
  const model = await startOn('t,x,y', spiralRows(300));
  expect(await errorOn(model, 't,x,y', spiralRows(100, 2), 1)).toBeLessThan(1e-4);
});

test('at another lag than the data’s, one step is wrong only in the third order', async () => {
  const model = await startOn('t,x,y', spiralRows(300));
  const { states } = await model.predict({ from: spiral(0), to: LAG / 2, lag: LAG / 2 });
  // A straight step would be out by LAG² / 8.
  for (const [k, truth] of spiral(LAG / 2).entries())
    expect(Math.abs(states[1][k] - truth)).toBeLessThan(LAG ** 3 / 4);
});

test('a hidden state stands for the half of the oscillator that is not measured', async () => {
  const positions = (length, phase) => spiralRows(length, phase).map(([t, x]) => [t, x]);
  const errorWith = async (hidden) =>
    errorOn(
      await startOn('t,x', positions(300), { hidden, history: 4 }),
      't,x',
      positions(100, 2),
      10,
    );
  expect(await errorWith(1)).toBeLessThan(1e-3);
  expect(await errorWith(0)).toBeGreaterThan(0.5);
});

// Without noise any mixture of the history would do as a hidden state.
test('under noise the hidden state is the part of the history that foretells the future', async () => {
  const noise = fc.sample(fc.noBias(fc.integer({ min: -1000, max: 1000 })), {
    seed: 1,
    numRuns: 600,
  });
  const clean = timesOf(600).map((t) => [t, Math.cos(t)]);
  const noisy = clean.map(([t, x], row) => [t, x + noise[row] * 2e-5]);
  const model = await startOn('t,x', noisy, { hidden: 1, history: 12 });
  expect(await errorOn(model, 't,x', clean.slice(20, 100), 15)).toBeLessThan(0.2);
});

test('it finds how an input drives a state, and forecasts the response to a ramp', async () => {
  // Both solve x′ = 2u − x.
  const response = (t, w) => (2 * (Math.sin(w * t) - w * Math.cos(w * t))) / (1 + w * w);
  const waves = timesOf(400).map((t) => [
    t,
    response(t, 0.4) + response(t, 1.1),
    Math.sin(0.4 * t) + Math.sin(1.1 * t),
  ]);
  const ramp = timesOf(50).map((t) => [t, (t - 1) / 2 + Math.exp(-t), t / 4]);
  const model = await startOn('t,x,u', waves, { input: 'u' });
  expect(await errorOn(model, 't,x,u', ramp, 1)).toBeLessThan(5e-3);
});

test('a drifting state moves alike at a level that training never saw', async () => {
  const rolling = (length, level) =>
    timesOf(length).map((t) => [t, level - 10 * Math.exp(-t / 10), Math.exp(-t / 10)]);
  const model = await startOn('t,x,v', rolling(300, 0), { drifting: '1' });
  expect(await errorOn(model, 't,x,v', rolling(100, 50), 1)).toBeLessThan(1e-3);
});
