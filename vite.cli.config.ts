import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { licences } from './scripts/licences-plugin.ts';
import { wasmKernels } from './scripts/wasm-kernels-plugin.ts';

/** The command and the library, which share their chunks. */
export default defineConfig({
  plugins: [wasmKernels(), licences().write()],
  publicDir: false,
  logLevel: 'warn',
  // Of a large package we use a small part, so it is a devDependency, and that part is bundled.
  ssr: { noExternal: true, external: Object.keys(manifest.dependencies) },
  // TensorFlow.js's wasm loader is written for CommonJS.
  define: { __dirname: 'import.meta.dirname' },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    outDir: 'build',
    // In one folder, every chunk finds the worker and the site by the same relative path.
    assetsDir: '',
    target: 'node20',
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', worker: 'src/cli/worker.ts', index: 'src/index.ts' },
    },
  },
});
