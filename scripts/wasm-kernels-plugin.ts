import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const ID = 'virtual:wasm-kernels';
const ROOT = join(import.meta.dirname, '..');
const SOURCES = join(ROOT, 'src/engines/wasm/kernels');
const CACHE = join(ROOT, 'node_modules/.cache/wasm-kernels');
// Warning 112 is about vectors crossing the module's boundary; ours only pass between its files.
const FLAGS = '-O3 --enable simd --runtime stub --noAssert --disableWarning 112'.split(' ');

async function compile(files: string[]): Promise<Buffer> {
  const hash = createHash('sha256').update(FLAGS.join(' '));
  for (const file of files) hash.update(readFileSync(file));
  const binary = join(CACHE, `${hash.digest('hex')}.wasm`);
  if (!existsSync(binary)) {
    mkdirSync(CACHE, { recursive: true });
    const { main } = await import('assemblyscript/asc');
    const draft = `${binary}.${process.pid}`;
    const { error, stderr } = await main([join(SOURCES, 'index.ts'), '-o', draft, ...FLAGS]);
    if (error) throw new Error(`The kernels do not compile:\n${stderr.toString()}`);
    renameSync(draft, binary);
  }
  return readFileSync(binary);
}

/** Compiles the AssemblyScript kernels into a module that page, command and tests all import. */
export function wasmKernels(): Plugin {
  return {
    name: 'wasm-kernels',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    async load(id) {
      if (id !== `\0${ID}`) return;
      const files = readdirSync(SOURCES).map((name) => join(SOURCES, name));
      files.forEach((file) => this.addWatchFile(file));
      return `export default '${(await compile(files)).toString('base64')}';`;
    },
  };
}
