import { useEffect, useSyncExternalStore } from 'react';
import { messageOf } from '../numerics/input-error';
import { report } from '../store/notices';

/** A hook that loads a module on first use, and returns it once it is there. A failure can be retried. */
export function lazyHook<Module>(
  what: string,
  load: () => Promise<Module>,
): () => Module | undefined {
  const listeners = new Set<() => void>();
  let loaded: Module | undefined;
  let asked = false;

  async function attempt(fetchModule: () => Promise<Module>): Promise<void> {
    try {
      loaded = await fetchModule();
      for (const listener of listeners) listener();
    } catch (error) {
      // Browsers remember a failed import, so the retry asks for it under another address.
      const address = /https?:\/\/\S+\.js/.exec(messageOf(error))?.[0];
      const again = address
        ? () => import(/* @vite-ignore */ `${address}?retry=${Date.now()}`)
        : load;
      report(new Error('the download failed'), `${what} could not be loaded`, () => attempt(again));
    }
  }

  function subscribe(listener: () => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  }

  return function useLazy() {
    useEffect(() => {
      if (!asked) void attempt(load);
      asked = true;
    }, []);
    return useSyncExternalStore(subscribe, () => loaded);
  };
}
