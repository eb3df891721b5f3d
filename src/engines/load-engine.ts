import type { Engine } from './engine';
import { createWasmEngine } from './wasm/wasm-engine';

let wasm: Promise<Engine> | undefined;

export function loadWasmEngine(): Promise<Engine> {
  return (wasm ??= createWasmEngine());
}

/** A GPU that the browser offers. Finding it downloads nothing; loading it brings TensorFlow.js. */
export interface GpuOffer {
  software: boolean;
  load(): Promise<Engine>;
}

export async function findGpu(): Promise<GpuOffer | undefined> {
  return undefined;
}
