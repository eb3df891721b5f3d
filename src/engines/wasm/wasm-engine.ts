import type { Engine, Session } from '../engine';
import { countWeights } from '../graph';
import { WASM_LIMITS } from '../memory';
import type { Parameter } from '../ops';
import { compileKernels } from './compile-kernels';
import { openDoubleSession } from '../float64/engine';
import { Machine } from './machine';
import { createAdam } from './optimiser';
import { compile, differentiate } from './program';

function openSession(module: WebAssembly.Module, parameters: readonly Parameter[]): Session {
  const machine = new Machine(module);
  const count = countWeights(parameters);
  const addresses = { count, weights: machine.allocate(count), gradient: machine.allocate(count) };
  return {
    setWeights: (weights) => machine.write(addresses.weights, weights),
    weights: async () => machine.read(addresses.weights, count),
    gradient: async () => machine.read(addresses.gradient, count),
    setGradient: (gradient) => machine.write(addresses.gradient, gradient),
    compile: (outputs) => compile(machine, addresses, outputs),
    differentiate: (loss) => differentiate(machine, addresses, loss),
    adam: (settings) => createAdam(machine, addresses, settings),
    // The memory belongs to the session, and is collected with it.
    dispose: () => {},
  };
}

export async function createWasmEngine(): Promise<Engine> {
  const module = await compileKernels();
  return {
    name: 'wasm',
    software: false,
    limits: WASM_LIMITS,
    open: (parameters) => openSession(module, parameters),
    openDouble: (parameters) => openDoubleSession(module, parameters),
  };
}
