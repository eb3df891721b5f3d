import { afterEach, expect, test, vi } from 'vitest';
import { DoubleMachine } from '../float64/machine';
import { compileKernels } from './compile-kernels';
import { growTo, PAGE } from './grow-memory';
import { Machine } from './machine';

const module = await compileKernels();
const refusal = (text) =>
  expect.objectContaining({ name: 'InputError', message: expect.stringContaining(text) });

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

test('a memory grows by whole pages, and only when it must', () => {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 3 });
  expect([growTo(memory, PAGE), growTo(memory, PAGE + 1)]).toEqual([false, true]);
  expect(memory.buffer.byteLength).toBe(2 * PAGE);
  expect(() => growTo(memory, 3e6)).toThrow(refusal('could not spare the 3 MB'));
});

test('both machines say so when their memory cannot grow', () => {
  // WebAssembly addresses 4.3 GB.
  expect(() => new Machine(module).allocate(1.25e9)).toThrow(refusal('the 5001 MB'));
  expect(() => new DoubleMachine(module).provide({ bytes: 5e9 })).toThrow(refusal('the 5001 MB'));
});

test.each([new RangeError('Cannot allocate Wasm memory'), 'out of memory'])(
  'so does a machine that gets no memory at all: %s',
  (error) => {
    vi.spyOn(WebAssembly, 'Instance').mockImplementation(function () {
      throw error;
    });
    expect(() => new Machine(module)).toThrow(refusal('the memory for another network'));
  },
);

test.each([undefined, { validate: () => false }])(
  'a browser without WebAssembly or its SIMD is told so',
  async (support) => {
    vi.stubGlobal('WebAssembly', support);
    await expect(compileKernels()).rejects.toEqual(refusal('cannot run WebAssembly with SIMD'));
  },
);
