import type { Engine } from './engine';
import { createWasmEngine } from './wasm/wasm-engine';

let wasm: Promise<Engine> | undefined;

export function loadWasmEngine(): Promise<Engine> {
  return (wasm ??= createWasmEngine());
}
