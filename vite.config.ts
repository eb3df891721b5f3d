import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { FIRST_DOWNLOAD } from './scripts/first-download.ts';
import { licences } from './scripts/licences-plugin.ts';
import { sharedWorkers } from './scripts/shared-workers-plugin.ts';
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

/** Lists every file for the service worker, which decides what to store and when. */
function serviceWorker(): Plugin[] {
  return VitePWA({
    strategies: 'injectManifest',
    srcDir: 'src/page/offline',
    filename: 'service-worker.ts',
    injectRegister: false,
    manifest: false,
    injectManifest: {
      rollupFormat: 'iife',
      globPatterns: ['**/*.{html,js,css,svg,json,csv,md,wasm,woff2}'],
      maximumFileSizeToCacheInBytes: 100e6,
    },
  });
}

/** Marks the chunks that hold TensorFlow.js, which the service worker must not fetch unasked. */
function chunkFileNames({ moduleIds }: { moduleIds: string[] }): string {
  const holdsTfjs = moduleIds.some((id) => id.includes('@tensorflow'));
  return `assets/[name]${holdsTfjs ? '-tfjs' : ''}-[hash].js`;
}

const licenceList = licences();

export default defineConfig({
  base: './',
  plugins: [
    react(),
    wasmKernels(),
    sharedWorkers(),
    contentSecurityPolicy(),
    licenceList.write(),
    serviceWorker(),
  ],
  // Plotly's sources are written for Node's `global`.
  define: { global: 'globalThis' },
  build: {
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 5000,
    // Preloading for a dynamic import needs a document, which workers lack.
    modulePreload: {
      polyfill: false,
      resolveDependencies: (_, needed, { hostType }) => (hostType === 'html' ? needed : []),
    },
    rolldownOptions: { output: { chunkFileNames, codeSplitting: { groups: FIRST_DOWNLOAD } } },
  },
  worker: {
    format: 'es',
    plugins: () => [wasmKernels(), licenceList.collect()],
    rolldownOptions: { output: { chunkFileNames } },
  },
});
