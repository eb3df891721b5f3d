import type { Engine, Session } from '../engine';
import type { Parameter } from '../ops';
import { Gpu } from './gpu';
import { createAdam } from './optimiser';
import { compile, differentiate, limitsOf } from './program';
import { Workspace } from './workspace';

/** Beyond this size of buffer, drivers differ in what they can really bind. */
const MOST_BYTES = 2 ** 31;

export interface GpuEngine extends Engine {
  readonly lost: boolean;
}

function openSession(gpu: Gpu, parameters: readonly Parameter[]): Session {
  const workspace = new Workspace(gpu, parameters);
  return {
    setWeights: (weights) => gpu.write(workspace.store, 0, Float32Array.from(weights)),
    weights: () => gpu.read(workspace.store, 0, workspace.weightCount),
    gradient: () => gpu.read(workspace.store, workspace.gradient, workspace.weightCount),
    compile: (outputs) => compile(workspace, outputs),
    differentiate: (loss) => differentiate(workspace, loss),
    adam: (settings) => createAdam(workspace, settings),
    dispose: () => workspace.dispose(),
  };
}

export async function createGpuEngine(adapter: GPUAdapter, software: boolean): Promise<GpuEngine> {
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const requiredLimits = { maxBufferSize, maxStorageBufferBindingSize };
  const mostBytes = Math.min(maxBufferSize, maxStorageBufferBindingSize, MOST_BYTES);
  const gpu = new Gpu(await adapter.requestDevice({ requiredLimits }), adapter.info, mostBytes);
  return {
    name: 'webgpu',
    software,
    queues: true,
    limits: limitsOf(mostBytes),
    open: (parameters) => openSession(gpu, parameters),
    get lost() {
      return gpu.lost;
    },
  };
}
