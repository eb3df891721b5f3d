import { defineConfig } from 'vitest/config';
import { wasmKernels } from './scripts/wasm-kernels-plugin.ts';

export default defineConfig({
  plugins: [wasmKernels()],
  test: {
    include: ['src/**/*.test.{ts,tsx}'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
