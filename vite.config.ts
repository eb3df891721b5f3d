import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { wasmKernels } from './scripts/wasm-kernels-plugin.ts';

export default defineConfig({
  base: './',
  plugins: [react(), wasmKernels()],
  worker: { format: 'es', plugins: () => [wasmKernels()] },
});
