// Each deployment has a cache of its own, and earlier ones stay for as long as any tab is open.
// So a new deployment can take over at once, and an old tab still finds the files that it knows.
import { type Order, type Part, partOf, type Tally } from './parts';

interface LastingEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface Events {
  install: LastingEvent;
  activate: LastingEvent;
  message: LastingEvent & MessageEvent<Order>;
  fetch: LastingEvent & { request: Request; respondWith(response: Promise<Response>): void };
}

/** TypeScript's own types for a service worker cannot share a program with the page's. */
declare const self: {
  __WB_MANIFEST: { url: string; revision: string | null }[];
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener<Name extends keyof Events>(name: Name, on: (event: Events[Name]) => void): void;
};

/** How long a poor connection may keep a stored file waiting, in milliseconds. */
const PATIENCE = 2000;
const LOOSELY = { ignoreSearch: true, ignoreVary: true };
const MANIFEST = self.__WB_MANIFEST;
const PATHS = MANIFEST.map(({ url }) => url);
const { scope } = self.registration;
/** Other sites may share the origin, as on GitHub Pages. */
const PREFIX = `osg-playground ${scope} `;

/** An empty entry. It tells rare files that were all asked for from a few that happened to be used. */
const RARE_WANTED = 'rare-wanted';

const cacheName = crypto.subtle
  .digest('SHA-256', new TextEncoder().encode(JSON.stringify(MANIFEST)))
  .then((digest) => PREFIX + new BigUint64Array(digest)[0].toString(36));

const currentCache = async (): Promise<Cache> => caches.open(await cacheName);
const pathsOf = (part: Part): string[] => PATHS.filter((path) => partOf(path) === part);
/** An asset's name holds a hash of its content, so any stored copy is the right one. */
const isAsset = (path: string): boolean => path.startsWith('assets/');

async function otherCaches(): Promise<string[]> {
  const current = await cacheName;
  return (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== current);
}

async function download(path: string): Promise<Response> {
  const response = await fetch(path, { cache: isAsset(path) ? 'default' : 'no-cache' });
  // Some hosts answer for a missing file with the page.
  const isPage = response.headers.get('content-type')?.includes('text/html');
  if (!response.ok || (isPage && path !== 'index.html')) throw new Error(`${path} is missing`);
  // Browsers will not open a page from a response that remembers a redirect.
  return new Response(response.body, response);
}

async function store(path: string): Promise<void> {
  const cache = await currentCache();
  if (await cache.match(path, LOOSELY)) return;
  const copy = isAsset(path) ? await caches.match(path, LOOSELY) : undefined;
  await cache.put(path, copy ?? (await download(path)));
}

async function noteRareWanted(): Promise<void> {
  await (await currentCache()).put(RARE_WANTED, new Response());
}

/** Stores the core, and afresh whichever other parts an earlier deployment held. */
async function install(): Promise<void> {
  const parts = new Set<Part>(['core']);
  for (const name of await otherCaches())
    for (const { url } of await (await caches.open(name)).keys())
      parts.add(partOf(url.slice(scope.length)));
  if (await caches.match(RARE_WANTED)) await noteRareWanted();
  else parts.delete('rare');
  await Promise.all([...parts].flatMap(pathsOf).map(store));
  await self.skipWaiting();
}

async function dropUnusedCaches(): Promise<void> {
  const tabs = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  const names = await otherCaches();
  // The tab that is opening is not listed yet.
  if (tabs.length > 0 || self.registration.installing || self.registration.waiting) return;
  await Promise.all(names.map((name) => caches.delete(name)));
}

async function fromCacheFirst(request: Request, path: string): Promise<Response> {
  if (PATHS.includes(path)) await store(path).catch(() => {});
  return (await caches.match(path, LOOSELY)) ?? fetch(request);
}

async function fromNetworkFirst(request: Request, path: string): Promise<Response> {
  const stored = await (await currentCache()).match(path, LOOSELY);
  if (!stored) return fetch(request);
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE, stored));
  return Promise.race([download(path).catch(() => stored), late]);
}

async function carryOut(order: Order, answer: (tally: Tally) => void): Promise<void> {
  const paths = pathsOf(order.part);
  const tally = { stored: 0, total: paths.length };
  try {
    const cache = await currentCache();
    if (order.store && order.part === 'rare') await noteRareWanted();
    for (const path of paths) {
      if (order.store) await store(path);
      if (await cache.match(path, LOOSELY)) tally.stored++;
      if (order.store) answer(tally);
    }
    answer({ ...tally, outcome: 'done' });
  } catch {
    answer({ ...tally, outcome: 'failed' });
  }
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('message', (event) =>
  event.waitUntil(carryOut(event.data, (tally) => event.ports[0].postMessage(tally))),
);
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).replace(/[?#].*/s, '') || 'index.html';
  if (path === 'index.html') event.waitUntil(dropUnusedCaches());
  if (isAsset(path)) event.respondWith(fromCacheFirst(request, path));
  else if (PATHS.includes(path)) event.respondWith(fromNetworkFirst(request, path));
});
