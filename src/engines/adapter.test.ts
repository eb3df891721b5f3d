import { afterEach, expect, test, vi } from 'vitest';
import { findAdapter, hasRealGpu } from './adapter';

const REAL = { vendor: 'nvidia', architecture: 'ampere' };
const EMULATED = { vendor: 'google', architecture: 'swiftshader' };
const refuse = () => Promise.reject(new Error('Not allowed.'));
const offer = (requestAdapter) => vi.stubGlobal('navigator', { gpu: { requestAdapter } });

afterEach(() => vi.unstubAllGlobals());

test.each([
  ['with info', { info: REAL }, 'nvidia ampere', false],
  ['that is emulated', { info: EMULATED }, 'google swiftshader', true],
  ['that is a fallback', { info: { isFallbackAdapter: true } }, '', true],
  ['that must be asked', { requestAdapterInfo: async () => EMULATED }, 'google swiftshader', true],
  ['that refuses to tell', { requestAdapterInfo: refuse }, '', false],
  ['that says itself that it is a fallback', { isFallbackAdapter: true }, '', true],
  ['that tells nothing', {}, '', false],
])('an adapter %s', async (_, gpu, name, software) => {
  offer(async () => gpu);
  expect(await findAdapter()).toEqual({ gpu, name, software });
  expect(await hasRealGpu()).toBe(!software);
});

test.each([async () => null, refuse])('a browser that gives no adapter has no GPU', async (ask) => {
  offer(ask);
  expect([await findAdapter(), await hasRealGpu()]).toEqual([undefined, false]);
});
