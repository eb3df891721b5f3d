import { type Adapter, findAdapter } from './adapter';
import type { Engine } from './engine';
import { createWasmEngine } from './wasm/wasm-engine';
import type { GpuEngine } from './webgpu/webgpu-engine';

let wasm: Promise<Engine> | undefined;
let gpu: Promise<GpuEngine> | undefined;

export function loadWasmEngine(): Promise<Engine> {
  return (wasm ??= createWasmEngine());
}

/** A GPU that could be used. Only `load` downloads TensorFlow.js. */
export interface GpuOffer extends Omit<Adapter, 'gpu'> {
  load(): Promise<Engine>;
}

/** One device serves every session, until it is lost or fails to load. */
function loadGpuEngine(adapter: Adapter): Promise<Engine> {
  const create = async (): Promise<GpuEngine> => {
    const { createGpuEngine } = await import('./webgpu/webgpu-engine');
    return createGpuEngine(adapter.gpu, adapter.software);
  };
  return (gpu = gpu?.then((engine) => (engine.lost ? create() : engine), create) ?? create());
}

export async function findGpu(): Promise<GpuOffer | undefined> {
  const adapter = await findAdapter();
  return adapter && { ...adapter, load: () => loadGpuEngine(adapter) };
}
