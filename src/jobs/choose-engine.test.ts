import { expect, test, vi } from 'vitest';
import { WASM_LIMITS } from '../engines/memory';
import { estimatorOf, problemOf } from '../kinds';
import { PAPER_METHODS } from '../methods';
import { adviseEngine, chooseEngine } from './choose-engine';
import { faulty } from './fixtures/faulty-engine';
import { mockDevice, simulatedClock } from './fixtures/mock-device';
import { setUp } from './fixtures/short-run';
import { secondsPerStep } from './step-time';

const { experiment, dataset, engine: real } = await setUp('steps=5000&width=4&depth=1');
const TINY = { bufferBytes: 100, totalBytes: 100 };
const [{ amount }] = await estimatorOf(experiment, 'gdsg', problemOf(experiment)).needs();
const FOR_ONE_RUN = { ...WASM_LIMITS, sharedBytes: amount };
const WRONG = 'The GPU gave wrong numbers in a test step (its update is 50% off the CPU’s)';
const race = { loss: PAPER_METHODS };
const fail = () => Promise.reject(new Error('Out of memory.\n - While calling CreateBuffer'));

/** By default one loss, on four cores that take 20 ms a step and a GPU that takes 10. */
function situation(
  engine,
  { gpu = {}, cpu = {}, cores = 4, loss = ['gdsg'], steps = 5000, ...offered },
) {
  const clock = simulatedClock();
  const sound = mockDevice(real, clock, { name: 'webgpu', step: 10, read: 1, ...gpu });
  const device = offered.fault ? faulty(sound, offered.fault) : sound;
  const load = vi.fn(offered.load ?? (async () => device));
  const platform = {
    cores,
    loadWasm: async () => mockDevice(real, clock, { name: 'wasm', step: 20, ...cpu }),
    findGpu: async () => (offered.missing ? undefined : { software: offered.software, load }),
    secondsPerStep,
  };
  return { load, args: [{ ...experiment, engine, loss, steps }, dataset, platform] };
}

test.each([
  ['wasm', 'with a fast GPU', {}, 'wasm', false],
  ['webgpu', 'in software', { software: true, gpu: { step: 900 } }, 'webgpu', true],
  ['auto', 'with a fast GPU', {}, 'webgpu', true],
  ['auto', 'with a slow GPU', { gpu: { step: 25 } }, 'wasm', true],
  ['auto', 'with a fast GPU that is slow to read', { gpu: { read: 100 } }, 'webgpu', true],
  ['auto', 'with a slow GPU that is slow to read', { gpu: { step: 25, read: 100 } }, 'wasm', true],
  ['auto', 'with steps of seconds', { cpu: { step: 1500 }, gpu: { step: 400 } }, 'webgpu', true],
  ['auto', 'with a short CPU step', { cpu: { step: 4 }, gpu: { step: 1 } }, 'wasm', false],
  ['auto', 'where renewing bases is slow on the GPU', { gpu: { renewal: 60 } }, 'webgpu', true],
  ['auto', 'where it is very slow', { gpu: { renewal: 400 } }, 'wasm', true],
  ['auto', 'in a race with a core for each loss', race, 'wasm', true],
  ['auto', 'in a race on one core', { ...race, cores: 1 }, 'webgpu', true],
  ['auto', 'in a race of one costly loss', { ...race, gpu: { plainStep: 2 } }, 'webgpu', true],
  ['auto', 'in software', { software: true }, 'wasm', false],
  ['auto', 'without a GPU', { missing: true }, 'wasm', false],
  ['auto', 'too big for the GPU', { gpu: { limits: TINY } }, 'wasm', true],
  ['auto', 'with room for the one run', { gpu: { limits: FOR_ONE_RUN } }, 'webgpu', true],
  [
    'auto',
    'with no room for a race',
    { ...race, gpu: { step: 1, limits: FOR_ONE_RUN } },
    'wasm',
    true,
  ],
  ['auto', 'too big for the CPU', { gpu: { step: 90 }, cpu: { limits: TINY } }, 'webgpu', true],
])('%s, %s', async (named, _, machine, expected, loadsGpu) => {
  const { args, load } = situation(named, machine);
  const { engine, obstacle } = await chooseEngine(...args);
  expect([engine.name, load.mock.calls.length > 0, obstacle]).toEqual([
    expected,
    loadsGpu,
    undefined,
  ]);
});

test.each([
  ['webgpu', { missing: true }, 'WebGPU is not available here'],
  ['webgpu', { load: fail }, 'The GPU could not be used (Out of memory)'],
  ['auto', { load: fail }, 'The GPU could not be used (Out of memory)'],
  ['webgpu', { fault: 'takes half a step' }, WRONG],
  ['auto', { fault: 'takes half a step' }, WRONG],
])('%s falls back on the CPU, and says why', async (named, machine, expected) => {
  const { engine, obstacle } = await chooseEngine(...situation(named, machine).args);
  expect([engine.name, obstacle]).toEqual(['wasm', expected]);
});

test.each([
  ['wasm', 'a far faster GPU', { gpu: { step: 4 } }, /^webgpu: The GPU .* about 5 times/],
  ['wasm', 'a GPU twice as fast', {}, /^none/],
  ['wasm', 'little time to save', { gpu: { step: 4 }, steps: 300 }, /^none/],
  ['wasm', 'a GPU that fails', { load: fail }, /^none/],
  ['wasm', 'a far faster GPU that is wrong', { gpu: { step: 4 }, fault: 'gives NaN' }, /^none/],
  ['wasm', 'a GPU in software', { software: true }, /^none/],
  ['webgpu', 'a far faster CPU', { cpu: { step: 0.4 } }, /^wasm: The CPU .* about 25 times/],
  ['webgpu', 'a slower CPU', {}, /^none/],
  ['webgpu', 'a GPU in software', { software: true }, /^wasm: .* emulated/],
  ['webgpu', 'no room for the race', { ...race, gpu: { limits: FOR_ONE_RUN } }, /^wasm: .* memory/],
])('the advice on %s, with %s', async (named, _, machine, expected) => {
  const advice = await adviseEngine(...situation(named, machine).args);
  expect(advice ? `${advice.engine}: ${advice.reason}` : 'none').toMatch(expected);
});

test('Node has the CPU engine alone', async () => {
  expect(await chooseEngine({ ...experiment, engine: 'auto' }, dataset)).toEqual({ engine: real });
});
