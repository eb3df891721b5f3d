import { transfer } from 'comlink';
import type { Engine, Helper } from '../engines/engine';
import { loadWasmEngine } from '../engines/load-engine';
import { helperOn } from '../engines/parts';
import type { Thread } from './thread';

/** What a thread exposes, so that it can take parts of another's batches. */
export function helperTasks(): Helper {
  const helper = helperOn(loadWasmEngine);
  return {
    openPart: helper.openPart,
    async gradients(weights, parts) {
      const gradients = await helper.gradients(weights, parts);
      return transfer(
        gradients,
        gradients.map(({ buffer }) => buffer),
      );
    },
  };
}

/** The engine, with threads that start only if a run cuts its batches into parts. */
export function withHelpers(engine: Engine, threads: Thread<Helper>[]): Engine {
  const helpers = threads.map((thread): Helper => ({
    openPart: (...given) => thread.call((api) => api.openPart(...given)),
    gradients: (...given) => thread.call((api) => api.gradients(...given)),
  }));
  return helpers.length > 0 && engine.name === 'wasm' ? { ...engine, helpers } : engine;
}
