import type { Engine } from './engine';
import { createWasmEngine } from './wasm/wasm-engine';
import type { GpuEngine } from './webgpu/webgpu-engine';

let wasm: Promise<Engine> | undefined;
let gpu: Promise<GpuEngine> | undefined;

export function loadWasmEngine(): Promise<Engine> {
  return (wasm ??= createWasmEngine());
}

/** A GPU that the browser offers. Finding it downloads nothing; loading it brings TensorFlow.js. */
export interface GpuOffer {
  software: boolean;
  load(): Promise<Engine>;
}

function isSoftware({ info }: GPUAdapter): boolean {
  const names = `${info.architecture} ${info.description}`;
  return (
    info.isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|\bwarp\b|basic render/i.test(names)
  );
}

/** One device serves every session, until it is lost or fails to load. */
function loadGpuEngine(adapter: GPUAdapter): Promise<Engine> {
  const create = async (): Promise<GpuEngine> => {
    const { createGpuEngine } = await import('./webgpu/webgpu-engine');
    return createGpuEngine(adapter, isSoftware(adapter));
  };
  return (gpu = gpu?.then((engine) => (engine.lost ? create() : engine), create) ?? create());
}

export async function findGpu(): Promise<GpuOffer | undefined> {
  const options = { powerPreference: 'high-performance' } as const;
  const adapter = await globalThis.navigator?.gpu?.requestAdapter(options);
  if (!adapter) return undefined;
  return { software: isSoftware(adapter), load: () => loadGpuEngine(adapter) };
}
