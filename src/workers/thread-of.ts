import { Thread } from '../jobs/thread';

export function threadOf<Api>(spawn: () => Worker): Thread<Api> {
  return new Thread((onCrash) => {
    const worker = spawn();
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      const fault = event.message ? `crashed (${event.message})` : 'could not be loaded';
      onCrash(new Error(`a background worker ${fault}`));
    });
    return { endpoint: worker, terminate: () => worker.terminate() };
  });
}
