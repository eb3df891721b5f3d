import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { Thread } from '../jobs/thread';

/** The build puts it beside the command. */
const WORKER_FILE = 'worker.js';

export function startThread<Api>(): Thread<Api> {
  return new Thread((onCrash) => {
    const worker = new Worker(new URL(WORKER_FILE, import.meta.url)).on('error', onCrash);
    return { endpoint: nodeEndpoint(worker), terminate: () => void worker.terminate() };
  });
}
