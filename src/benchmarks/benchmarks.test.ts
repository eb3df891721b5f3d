import * as tf from '@tensorflow/tfjs';
import '@tensorflow/tfjs-backend-wasm';
import { afterEach, expect, test, vi } from 'vitest';
import { loadWasmEngine } from '../engines/load-engine';
import {
  BACKBONE_CASES,
  firstLearner,
  randomProblem,
  REFERENCE_CASES,
  referenceProblem,
} from '../training/bursts/fixtures/loss-problems';
import { WINDOW_CASES, windowProblem } from '../training/windows/fixtures/window-problems';
import { distance, norm } from '../numerics/statistics';
import { bareMultiply, stepFlops } from './arithmetic';
import { runCases } from './cases';
import { formatReport } from './device-report';
import { plainEngine } from './plain-engine';
import { ratesOf } from './timing';
import { randomDataset, timedExperiment } from './training-work';

await tf.setBackend('wasm');
const [plain, ours] = [plainEngine(tf, 'wasm'), await loadWasmEngine()];
afterEach(() => vi.restoreAllMocks());

function expectAlike(found, expected) {
  expect(Math.abs(found.value / expected.value - 1)).toBeLessThan(1e-5);
  expect(distance(found.gradient, expected.gradient) / norm(expected.gradient)).toBeLessThan(2e-5);
}

test.each(REFERENCE_CASES)('plain TF.js meets the reference: $loss, $metric', async (expected) => {
  expectAlike(await referenceProblem(plain, expected).evaluate(), expected);
});

test.each(Object.entries(BACKBONE_CASES))('plain TF.js has our gradient: %s', async (_, each) => {
  expectAlike(
    await randomProblem(plain, each).evaluate(),
    await randomProblem(ours, each).evaluate(),
  );
});

test('plain TF.js has our gradient of a rollout', async () => {
  expectAlike(
    await windowProblem(plain, WINDOW_CASES[2]).evaluate(),
    await windowProblem(ours, WINDOW_CASES[2]).evaluate(),
  );
});

test('plain TF.js takes the steps that we take, and leaks nothing', async () => {
  const experiment = timedExperiment('linear', 'fast');
  const tensors = tf.memory().numTensors;
  const changes = [];
  for (const engine of [plain, ours]) {
    const trainer = await firstLearner(experiment, randomDataset(experiment), engine);
    const start = (await trainer.save()).weights;
    await trainer.advance(10);
    changes.push((await trainer.save()).weights.map((weight, i) => weight - start[i]));
    trainer.dispose();
  }
  expect(distance(...changes) / norm(changes[1])).toBeLessThan(1e-3);
  expect(tf.memory().numTensors).toBe(tensors);
});

test("the glycolytic step's arithmetic is counted", async () => {
  const experiment = timedExperiment('glycolytic', 'paper');
  const [firstHops, secondHops] = [2 * 90 + 3 * 450, 2 * 450];
  const block = 8 * 40 + 2 * 40 * 40 + 40 * 7;
  // No gradient goes back to the data.
  const products = 3 * 4 * block * (firstHops + secondHops) - 8 * 40 * firstHops;
  expect(stepFlops(experiment)).toBe(2 * products);
  expect((await bareMultiply(experiment)).flops).toBe(2 * 40 * 40 * 1532);
});

test('rates leave out the warm-up and a stall', async () => {
  let [now, calls] = [0, 0];
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const stalling = (count) => void (now += 10 * count + ([1, 8].includes(++calls) ? 5000 : 0));
  const rates = await ratesOf([stalling, (count) => void (now += count)], {
    rounds: 5,
    seconds: 0.1,
  });
  expect(calls).toBeGreaterThan(8);
  expect(rates).toEqual([100, 1000]);
});

test('a case reports its rates and their ratio', async () => {
  const results = [];
  const effort = { rounds: 1, seconds: 0.001 };
  for await (const result of runCases(tf, ['linear', 'pendulum-soap'], effort))
    results.push(result);
  const [linear, soap] = results;
  expect(linear.case).toBe('linear');
  expect(linear.ratio).toBeGreaterThan(0);
  expect(linear.ratio).toBe(linear.stepsPerSecond / linear.plainStepsPerSecond);
  expect(soap.soapCost).toBeGreaterThan(0);
});

test('a report lines its figures up, and says what is missing', () => {
  const rows = [{ case: 'linear', wasm: 12345, plainWasm: 9.876 }];
  expect(formatReport({ gpu: 'none', rows }, 'A browser').split('\n').slice(1)).toEqual([
    'A browser',
    'No GPU could be reached through WebGPU.',
    '',
    'Case    CPU (SIMD)  Plain TF.js, CPU  GPU  Plain TF.js, GPU',
    'linear      12,300              9.88    –                 –',
  ]);
});
