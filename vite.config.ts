import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { wasmKernels } from './scripts/wasm-kernels-plugin.ts';

const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // Plotly and KaTeX style their elements inline, and Plotly draws heat maps as images.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'self'",
].join('; ');

/** For the built site only: the development server needs inline scripts. */
function contentSecurityPolicy(): Plugin {
  const attrs = { 'http-equiv': 'Content-Security-Policy', content: POLICY };
  return {
    name: 'content-security-policy',
    apply: 'build',
    transformIndexHtml: () => [{ tag: 'meta', attrs, injectTo: 'head-prepend' }],
  };
}

export default defineConfig({
  base: './',
  plugins: [react(), wasmKernels(), contentSecurityPolicy()],
  // Plotly's sources are written for Node's `global`.
  define: { global: 'globalThis' },
  build: { assetsInlineLimit: 0, chunkSizeWarningLimit: 1500 },
  worker: { format: 'es', plugins: () => [wasmKernels()] },
});
