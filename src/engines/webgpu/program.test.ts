import { expect, test } from 'vitest';
import { checkMemory } from '../../experiment/memory';
import { presetFor } from '../../experiment/settings/presets';
import { evidenceInputs } from '../../training/bursts/feed';
import { networkOf } from '../../training/bursts/fixtures/loss-problems';
import { directLoss } from '../../training/bursts/losses';
import { soapSettings } from '../../optimisers/soap';
import { memoryToDifferentiate } from '../memory';
import { input, meanDistance, split } from '../ops';
import { mostSlices } from '../slices';
import { createAdam } from './optimiser';
import { compile, differentiate, limitsOf } from './program';
import { Workspace } from './workspace';

// What the shaders compute is tested in a browser, by e2e/gpu-engine.spec.ts.

const DEFAULT_BINDING = 2 ** 27;

/** GDSG's loss, and a workspace on a device that only takes note of what is asked of it. */
function onPaper(experiment, mostBytes = Infinity) {
  const { batch, q, metric } = experiment;
  const network = networkOf(experiment);
  const loss = directLoss(network.operator, metric, evidenceInputs(network, batch, batch * q));
  const [sizes, launches] = [[], []];
  const gpu = {
    mostBytes,
    allocate: (count) => ({ id: sizes.push(4 * count) }),
    bind: (launch) => launch,
    launch: (bound) => launches.push(...bound),
    ...Object.fromEntries(['write', 'copy', 'free', 'submit'].map((name) => [name, () => {}])),
  };
  return { workspace: new Workspace(gpu, network.parameters), loss, sizes, launches };
}

test.each([
  ['linear', 'paper', {}],
  ['glycolytic', 'paper', {}],
  ['glycolytic', 'paper', { width: 512, blocks: 8, q: 10 }],
  ['inviscid-burgers', 'paper', {}],
  ['inviscid-burgers', 'fast', {}],
  ['inviscid-burgers', 'fast', { backbone: 'local' }],
  ['navier-stokes', 'fast', {}],
  ['navier-stokes', 'paper', {}],
])('a step on %s (%s) takes the memory that was estimated', (system, recipe, more) => {
  const { workspace, loss, sizes } = onPaper({ ...presetFor(system, recipe), ...more });
  differentiate(workspace, loss);
  // The budget adds eight copies of the weights.
  const estimate = memoryToDifferentiate(loss).totalBytes + 8 * 4 * workspace.weightCount;
  expect(limitsOf(Math.max(...sizes)).totalBytes).toBeLessThanOrEqual(estimate);
  expect(Math.max(...sizes)).toBeGreaterThan(estimate / 4);
});

test('the paper’s FNO is allowed, trained and validated within WebGPU’s default limits', async () => {
  const experiment = presetFor('navier-stokes', 'paper');
  await checkMemory(experiment, limitsOf(DEFAULT_BINDING));
  await expect(
    checkMemory({ ...experiment, width: 64 }, limitsOf(DEFAULT_BINDING)),
  ).rejects.toThrow('fit');

  const { workspace, loss, sizes } = onPaper(experiment, DEFAULT_BINDING);
  createAdam(workspace, soapSettings(workspace.parameters));
  differentiate(workspace, loss);
  compile(workspace, [loss]);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(DEFAULT_BINDING);
});

test('a batch is not sliced across a split, nor where a mean is used as a sample', () => {
  const x = input({ channels: 1, sites: 1, batch: 12 });
  const mean = meanDistance(x, x, 'norm');
  expect(mostSlices([mean])).toBe(12);
  expect(mostSlices(split(x, [8, 4]))).toBe(4);
  expect(mostSlices([meanDistance(mean, mean, 'squared')])).toBe(1);
});

test.each([
  ['linear', 'paper', 36],
  ['glycolytic', 'paper', 108],
  ['navier-stokes', 'fast', 70],
  ['navier-stokes', 'paper', 82],
])('a gradient on %s (%s) takes at most %i launches', (system, recipe, count) => {
  const { workspace, loss, launches } = onPaper(presetFor(system, recipe));
  differentiate(workspace, loss).run();
  expect(launches.length).toBeGreaterThan(count / 2);
  expect(launches.length).toBeLessThanOrEqual(count);
});

test('SOAP renews the bases of all its matrices in one launch', () => {
  const { workspace, launches } = onPaper(presetFor('glycolytic', 'paper'));
  const settings = soapSettings(workspace.parameters);
  createAdam(workspace, settings).step(1, 1e-3);
  const renewals = launches.filter(([job]) => job.shader.name === 'orthonormalise');
  expect(renewals.map((launch) => launch.length)).toEqual([2 * settings.rotated.length]);
});
