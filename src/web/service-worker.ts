/**
 * The browser app's offline copy. A build is taken whole or not at all: one file that is missing or does not match its
 * digest fails the installation, and the last whole build stays. A new build never skips the browser's wait, so it
 * starts only once no page of the old one is open. Nothing but a build's own files is stored or answered.
 */
import { PrecacheController, type PrecacheEntry } from 'workbox-precaching';

/** From scripts/build/site.js. */
declare const BUILD_FILES: PrecacheEntry[];

/** The compiler has a window's globals, which cannot be mixed with a service worker's. */
type LastingEvent = Event & { waitUntil(work: Promise<unknown>): void };
type FetchEvent = Event & { readonly request: Request; respondWith(response: Promise<Response>): void };
declare const self: {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate', listener: (event: LastingEvent) => void): void;
  addEventListener(type: 'fetch', listener: (event: FetchEvent) => void): void;
};

/** The browser's own cache may hold a wrong copy, which would fail every later attempt too. */
async function refetch({ originalRequest }: { originalRequest: Request }): Promise<void> {
  await fetch(originalRequest, { cache: 'reload' }).catch(() => undefined);
}

const build = new PrecacheController({ plugins: [{ fetchDidFail: refetch }] });
build.addToCacheList(BUILD_FILES);

function buildFileFor({ method, url }: Request): string | undefined {
  const { origin, pathname } = new URL(url);
  const file = origin + pathname.replace(/\/$/, '/index.html');
  return method === 'GET' && build.getCacheKeyForURL(file) ? file : undefined;
}

self.addEventListener('install', (event) => void build.install(event));

self.addEventListener('activate', (event) => {
  // The page of a first visit gets its lazy parts from here too, should the connection go.
  event.waitUntil(self.clients.claim());
  // Clearing out other builds' files would take those of a newer one that is arriving.
  if (!self.registration.installing) void build.activate(event);
});

self.addEventListener('fetch', (event) => {
  const file = buildFileFor(event.request);
  if (!file) return;
  const stored = build.matchPrecache(file).catch(() => undefined);
  event.respondWith(stored.then((response) => response ?? fetch(event.request)));
});
