import { create } from 'zustand';
import { hasRealGpu } from '../../engines/adapter';
import { isDownloading } from '../kit/lazy';
import { notify } from '../kit/notices';
import { askToPersist } from '../state/persistence';
import { phaseOf } from '../state/selectors';
import { getState } from '../state/store';
import type { Order, Tally } from './parts';

interface Storage {
  page: 'waiting' | 'stored' | 'failed' | 'impossible';
  /** The parts that few visitors need, such as the HDF5 reader. */
  rare?: Tally['outcome'];
  /** The tally has no outcome while the gallery is being stored. */
  gallery?: Tally;
}

/** Storing waits for this many quiet milliseconds, but not for the end of a long race. */
const QUIET = 2000;
const LONGEST_WAIT = 30_000;

export const useStorage = create<Storage>(() => ({ page: 'waiting' }));

/** Resolves once nothing has been downloaded or trained for a while. */
function quietMoment(): Promise<void> {
  const started = performance.now();
  let lastBusy = started;
  const downloads = new PerformanceObserver(() => (lastBusy = performance.now()));
  downloads.observe({ type: 'resource' });
  return new Promise((resolve) => {
    const timer = setInterval(() => {
      const [state, now] = [getState(), performance.now()];
      const isLoading = state.pending || isDownloading();
      if (isLoading || state.downloads > 0 || phaseOf(state) === 'Training') lastBusy = now;
      if (now - lastBusy < QUIET && now - started < LONGEST_WAIT) return;
      clearInterval(timer);
      downloads.disconnect();
      resolve();
    }, QUIET / 10);
  });
}

async function ask(order: Order, onTally?: (tally: Tally) => void): Promise<Tally> {
  const { active } = await navigator.serviceWorker.ready;
  const { port1, port2 } = new MessageChannel();
  active!.postMessage(order, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }: MessageEvent<Tally>) => {
      onTally?.(data);
      if (data.outcome) resolve(data);
    };
  });
}

const showGallery = (gallery: Tally): void => useStorage.setState({ gallery });

/** Resolves to whether the page is stored. */
async function register(): Promise<boolean> {
  try {
    const registration = await navigator.serviceWorker.register('service-worker.js');
    const { active, installing } = registration;
    if (active) {
      // Browsers look for a new deployment only when it suits them. Offline, there is none to find.
      registration.update().catch(() => {});
      return true;
    }
    return await new Promise((resolve) =>
      installing?.addEventListener('statechange', () => {
        if (installing.state === 'activated') resolve(true);
        if (installing.state === 'redundant') resolve(false);
      }),
    );
  } catch {
    return navigator.serviceWorker.controller !== null;
  }
}

async function storePage(): Promise<void> {
  if (useStorage.getState().page === 'failed') useStorage.setState({ page: 'waiting' });
  if (useStorage.getState().page !== 'waiting') return;
  const isStored = await register();
  useStorage.setState({ page: isStored ? 'stored' : 'failed' });
  if (!isStored) return;
  await ask({ part: 'gallery', store: false }, showGallery);
  if (await hasRealGpu()) await ask({ part: 'gpu', store: true });
}

/** Stores every part on request, except the gallery, which has a button of its own. */
export async function storeWholePage(): Promise<void> {
  if (useStorage.getState().page === 'impossible') return;
  askToPersist();
  await storePage();
  const { page, rare } = useStorage.getState();
  if (page !== 'stored' || rare === 'done') return;
  useStorage.setState({ rare: undefined });
  useStorage.setState({ rare: (await ask({ part: 'rare', store: true })).outcome });
}

export async function storeGallery(): Promise<void> {
  const { outcome } = await ask({ part: 'gallery', store: true }, showGallery);
  if (outcome === 'done') return;
  notify('The gallery could not be stored in full. Check the connection and the free space.', {
    label: 'Try again',
    run: storeGallery,
  });
}

function hasServiceWorkers(): boolean {
  try {
    return navigator.serviceWorker !== undefined;
  } catch {
    // In a sandboxed frame, even reading the property throws.
    return false;
  }
}

/** Stores the page for use offline, once downloads and training are idle. */
export function storePageSoon(): void {
  if (import.meta.env.PROD && hasServiceWorkers()) void quietMoment().then(storePage);
  else useStorage.setState({ page: 'impossible' });
}
