import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, preview } from 'vite';
import { wasmKernels } from '../../scripts/wasm-kernels-plugin.ts';

/** Builds this folder's page outside the site, and serves it on a free port. */
export async function serveHarness() {
  const outDir = await mkdtemp(join(tmpdir(), 'gpu-harness-'));
  const config = {
    configFile: false,
    root: import.meta.dirname,
    logLevel: 'error',
    build: { outDir, minify: false, reportCompressedSize: false },
    worker: { format: 'es', plugins: () => [wasmKernels()] },
    preview: { host: '127.0.0.1', port: 0 },
  };
  await build(config);
  const server = await preview(config);
  return {
    url: server.resolvedUrls.local[0],
    async close() {
      await server.close();
      await rm(outDir, { recursive: true });
    },
  };
}
