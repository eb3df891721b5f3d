import { WebGPUBackend } from '@tensorflow/tfjs-backend-webgpu/dist/backend_webgpu';
import { env } from '@tensorflow/tfjs-core';
import { expose } from 'comlink';
import { sizeOf } from '../../src/engines/graph';
import { findGpu, loadWasmEngine } from '../../src/engines/load-engine';
import { addScaled, input } from '../../src/engines/ops';
import { createGpuEngine } from '../../src/engines/webgpu/webgpu-engine';
import { presetFor } from '../../src/experiment/settings/presets';
import { chooseEngine } from '../../src/jobs/choose-engine';
import { compareEngines } from '../../src/jobs/compare-engines';
import { experimentOfLink } from '../../src/experiment/links/link';
import { packMeasurements } from '../../src/kinds/packing';
import { driven } from '../../src/problems/samples/samples';
import { Run } from '../../src/jobs/run';
import { datasetOf } from '../../src/kinds';
import { distance, norm } from '../../src/numerics/statistics';
import { ADAM_SETTINGS } from '../../src/optimisers/adam';
import { soapSettings } from '../../src/optimisers/soap';
import {
  BACKBONE_CASES,
  FIELD_CASES,
  firstLearner,
  randomProblem,
  REFERENCE_CASES,
  referenceProblem,
} from '../../src/training/bursts/fixtures/loss-problems';
import {
  gapToDifferences,
  WINDOW_CASES,
  windowProblem,
} from '../../src/training/windows/fixtures/window-problems';
import { costsOfStep } from './costs';
import { seen } from './spies';

env().set('WEBGPU_CPU_FORWARD', false);

let backend;
const { makeTensorInfo } = WebGPUBackend.prototype;
WebGPUBackend.prototype.makeTensorInfo = function (...args) {
  // eslint-disable-next-line @typescript-eslint/no-this-alias
  backend = this;
  return makeTensorInfo.apply(this, args);
};
WebGPUBackend.prototype.readSync = () => {
  throw new Error('A synchronous readback.');
};

async function loadGpu() {
  const offer = await findGpu();
  if (!offer) throw new Error('This browser has no WebGPU adapter.');
  return offer.load();
}

/** A device that was asked for no more than the default limits, and is told that it may bind so much. */
async function limitedGpu(maxStorageBufferBindingSize) {
  const adapter = await navigator.gpu.requestAdapter();
  const limits = { maxBufferSize: 2 ** 28, maxStorageBufferBindingSize };
  return createGpuEngine(
    { info: adapter.info, limits, requestDevice: () => adapter.requestDevice() },
    true,
  );
}

const gap = (ours, theirs) => distance(ours, theirs) / norm(theirs);
const held = () => ({ tensors: backend.numDataIds(), buffers: seen.buffers.size });

async function onBothEngines(compute, gpu = loadGpu()) {
  return [await compute(await gpu), await compute(await loadWasmEngine())];
}

/** The last loss and gradient of some training steps, and how far they moved the weights. */
async function train(problem, optimiserName, steps) {
  const { session, network, weights } = problem;
  const optimiser = session.adam(
    optimiserName === 'adam' ? ADAM_SETTINGS : soapSettings(network.parameters),
  );
  let last;
  for (let step = 1; step <= steps; step++) {
    last = await problem.evaluate();
    optimiser.step(step, 1e-3);
  }
  const change = (await session.weights()).map((weight, i) => weight - weights[i]);
  session.dispose();
  return { ...last, change, parameters: network.parameters };
}

async function gapsToWasm(
  problemCase,
  { count = 3, optimiser = 'adam', steps = 1, device = undefined } = {},
) {
  const [gpu, wasm] = await onBothEngines(
    (engine) => train(randomProblem(engine, problemCase, count), optimiser, steps),
    device,
  );
  const part = ({ gradient }, p) => gradient.slice(p.offset, p.offset + sizeOf(p));
  // Adam's first step is the gradient's sign, which rounding decides for one weight in a million.
  const gains = ({ change }) => change.map((move, i) => move * wasm.gradient[i]);
  return {
    value: Math.abs(gpu.value / wasm.value - 1),
    gradient: Math.max(...gpu.parameters.map((p) => gap(part(gpu, p), part(wasm, p)))),
    change: gap(gpu.change, wasm.change),
    gain: gap(gains(gpu), gains(wasm)),
  };
}

function smallRun(settings) {
  const experiment = {
    ...presetFor('linear'),
    width: 8,
    depth: 2,
    steps: 400,
    testRuns: 1,
    ...settings,
  };
  return [experiment, datasetOf(experiment)];
}

expose({
  async references() {
    const engine = await loadGpu();
    const gaps = [];
    for (const expected of REFERENCE_CASES) {
      const problem = referenceProblem(engine, expected);
      // The second run finds memory that the first has used.
      problem.program.run();
      const { value, gradient } = await problem.evaluate();
      gaps.push({
        value: Math.abs(value / expected.value - 1),
        gradient: gap(gradient, expected.gradient),
      });
      problem.session.dispose();
    }
    return gaps;
  },

  async backbones() {
    const gaps = {};
    for (const [name, each] of Object.entries({ ...BACKBONE_CASES, ...FIELD_CASES }))
      gaps[name] = await gapsToWasm(each);
    return gaps;
  },

  /** Against finite differences, and a few clipped steps against the CPU's. */
  async rollouts() {
    const differences = await gapToDifferences(windowProblem(await loadGpu(), WINDOW_CASES[2]), 2);
    const [gpu, wasm] = await onBothEngines(async (engine) => {
      const { session, weights, evaluate } = windowProblem(engine, WINDOW_CASES[1]);
      const optimiser = session.adam({ ...ADAM_SETTINGS, clips: true });
      for (const [i, scale] of [1, 3, 1e9, 1].entries()) {
        session.setWeights(weights.map((weight) => scale * weight));
        await evaluate();
        optimiser.step(i + 1, 1e-2);
      }
      const change = (await session.weights()).map((weight, i) => weight - weights[i]);
      session.dispose();
      return change;
    });
    return { differences, change: gap(gpu, wasm) };
  },

  async paperFno(count) {
    const [experiment, device] = [presetFor('navier-stokes', 'paper'), await limitedGpu(2 ** 27)];
    const gaps = await gapsToWasm(experiment, { count, device });
    return { ...gaps, binding: seen.devices.at(-1).limits.maxStorageBufferBindingSize };
  },

  /** Two steps and a prediction on a device that holds only some of their samples at a time. */
  async slices() {
    const [experiment, device] = [BACKBONE_CASES['fno on a square'], await limitedGpu(2 ** 19)];
    const before = new Set(seen.buffers);
    const [gpu, wasm] = await onBothEngines(async (engine) => {
      const { session, network, weights } = randomProblem(engine, experiment, 4);
      const [state, lag] = [network.stateInput(48), network.lagInput(48)];
      const output = network.operator(state, lag);
      const program = session.compile([output]);
      for (const each of [state, lag.factor, lag.scaled])
        program.write(
          each,
          new Float32Array(each.batch * each.sites).map((_, i) => weights[i % 97]),
        );
      program.run();
      return program.read(output);
    }, device);
    const largest = Math.max(...[...seen.buffers.difference(before)].map(({ size }) => size));
    const gaps = await gapsToWasm(experiment, { count: 4, steps: 2, device });
    return { ...gaps, prediction: gap(gpu, wasm), largest };
  },

  optimiser(optimiser) {
    const experiment = { ...presetFor('glycolytic'), blocks: 1, depth: 1, width: 7 };
    return gapsToWasm(experiment, { count: 40, optimiser, steps: 13 });
  },

  /** How many entries are wrong in a sum that takes more workgroups than one dimension holds. */
  async longDispatch() {
    const session = (await loadGpu()).open([{ offset: 0, groups: 1, rows: 1, columns: 1 }]);
    const x = input({ channels: 1, sites: 66_000 * 64, batch: 1 });
    const scale = input({ channels: 1, sites: 1, batch: 1 });
    const sum = addScaled(x, x, scale);
    const program = session.compile([sum]);
    program.write(
      x,
      new Float32Array(x.sites).map((_, i) => i),
    );
    program.write(scale, Float32Array.of(2));
    program.run();
    const values = await program.read(sum);
    session.dispose();
    return values.filter((value, i) => value !== 3 * i).length;
  },

  async checkpoint() {
    const [experiment, dataset] = smallRun();
    const engine = await loadGpu();
    const first = await Run.start(experiment, 'gdsg', dataset, engine);
    await first.advance(2);
    const second = await Run.start(experiment, 'gdsg', dataset, engine, await first.checkpoint());
    const ends = [];
    for (const run of [first, second]) {
      await run.advance(2);
      ends.push({ weights: [...(await run.model()).stages[0].weights], history: run.history });
      run.dispose();
    }
    return ends;
  },

  /** How often the device is read from for one point of a run's history. */
  async readsForPoint() {
    const [experiment, dataset] = smallRun({ optimiser: 'adam' });
    const run = await Run.start(experiment, 'gdsg', dataset, await loadGpu());
    const { maps } = seen;
    await run.advance(run.stride);
    await run.model();
    run.dispose();
    return { points: run.history.length - 1, reads: seen.maps - maps };
  },

  costs: async (...args) => costsOfStep(await loadGpu(), ...args),

  /** What is held after each of some rounds of steps, and after each trainer is gone. */
  async growth() {
    const engine = await loadGpu();
    const counts = { training: [], disposed: [], reads: -seen.maps };
    for (const width of [4, 5, 6]) {
      const [experiment, dataset] = smallRun({ width, depth: 1 });
      const trainer = await firstLearner(experiment, dataset, engine);
      for (let round = 0; round < 2; round++) {
        await trainer.advance(2);
        await trainer.save();
        counts.training.push(held());
      }
      trainer.dispose();
      counts.disposed.push(held());
    }
    return { ...counts, reads: counts.reads + seen.maps };
  },

  async benchmark() {
    const { benchmarkDevice } = await import('../../src/benchmarks/device');
    return benchmarkDevice(undefined, 1, { rounds: 1, seconds: 0.01 });
  },

  async firstStep(link, sample) {
    const measurements = { driven }[sample]?.();
    const data = measurements ? `data=${packMeasurements(measurements)}&` : '';
    const experiment = experimentOfLink(`#${data}${link}`);
    const dataset = datasetOf(experiment, measurements);
    return compareEngines(experiment, dataset, await loadGpu(), await loadWasmEngine());
  },

  async choices() {
    const choose = async (engine) => (await chooseEngine(...smallRun({ engine }))).engine.name;
    return { auto: await choose('auto'), webgpu: await choose('webgpu') };
  },

  async lostDevice() {
    const [experiment, dataset] = smallRun({ engine: 'webgpu', optimiser: 'adam' });
    const run = await Run.start(experiment, 'gdsg', dataset, await loadGpu());
    for (const device of seen.devices) device.destroy();
    const error = await run.advance(2).catch(({ name }) => name);
    run.dispose();

    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = () => Promise.reject(new Error('No device.'));
    const { engine, obstacle } = await chooseEngine(experiment, dataset);
    GPUAdapter.prototype.requestDevice = requestDevice;

    const again = await Run.start(
      experiment,
      'gdsg',
      dataset,
      (await chooseEngine(experiment, dataset)).engine,
    );
    again.dispose();
    return { error, fallback: engine.name, obstacle, again: again.engine.name };
  },
});
