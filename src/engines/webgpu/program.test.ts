import { expect, test } from 'vitest';
import { presetFor } from '../../experiment/presets';
import { buildNetwork } from '../../networks/network';
import { evidenceInputs } from '../../training/feed';
import { LOSS_FORMULAS } from '../../training/losses';
import { memoryToDifferentiate } from '../memory';
import { differentiate, MEMORY_MARGIN } from './program';
import { Workspace } from './workspace';

// What the shaders compute is tested in a browser, by e2e/gpu-engine.spec.ts.
test.each([
  ['linear', 'paper', 2, {}],
  ['glycolytic', 'paper', 7, {}],
  ['glycolytic', 'paper', 7, { width: 512, blocks: 8, q: 10 }],
  ['inviscid-burgers', 'paper', 64, {}],
  ['inviscid-burgers', 'fast', 64, {}],
  ['inviscid-burgers', 'fast', 64, { backbone: 'local' }],
  ['navier-stokes', 'fast', 32 * 32, {}],
  ['navier-stokes', 'paper', 64 * 64, {}],
])('a step on %s (%s) takes the memory that was estimated', (system, recipe, dimension, more) => {
  const experiment = { ...presetFor(system, recipe), ...more };
  const { batch, q, metric } = experiment;
  const network = buildNetwork(experiment, dimension);
  const loss = LOSS_FORMULAS.gdsg(
    network.operator,
    metric,
    evidenceInputs(network, batch, batch * q),
  );
  const sizes = [];
  const workspace = new Workspace(
    { allocate: (count) => sizes.push(4 * count), write() {} },
    network.parameters,
  );
  differentiate(workspace, loss);
  // The budget adds eight copies of the weights.
  const estimate = memoryToDifferentiate(loss).totalBytes + 8 * 4 * workspace.weightCount;
  expect(Math.max(...sizes)).toBeLessThanOrEqual(estimate * MEMORY_MARGIN);
  expect(Math.max(...sizes)).toBeGreaterThan(estimate / 4);
});
