/** Starts the service worker, which downloads the rest of the build, at a moment when that holds nobody up. */
import { trusted } from './trusted';

const QUIET_MS = 3000;
/** Someone who never pauses still gets the copy. */
const LATEST_MS = 20_000;
/** The last is the page and the wallet talking to each other. */
const ACTIVITY = ['pointerdown', 'keydown', 'input', 'message'];

export const serviceWorkerUrl = new URL('service-worker.js', location.href).href;

/** Resolves once the user and the wallet have paused, or the user has turned to something else. */
function quietMoment(): Promise<void> {
  const watching = new AbortController();
  const { signal } = watching;
  return new Promise<void>((resolve) => {
    let pause = setTimeout(resolve, QUIET_MS);
    const postpone = (): void => {
      clearTimeout(pause);
      pause = setTimeout(resolve, QUIET_MS);
    };
    for (const type of ACTIVITY) window.addEventListener(type, postpone, { capture: true, signal });
    document.addEventListener('visibilitychange', () => document.hidden && resolve(), { signal });
    setTimeout(resolve, LATEST_MS);
  }).finally(() => watching.abort());
}

/** The app works without the copy, as it must in a private window or over plain HTTP. */
async function register(): Promise<void> {
  try {
    await navigator.serviceWorker.register(trusted.createScriptURL(serviceWorkerUrl));
  } catch {
    // The next visit or connection tries again.
  }
}

export async function keepOfflineCopy(): Promise<void> {
  // A browser that refused to keep the wallet for a mere tab may well agree for an installed app.
  if (matchMedia('(display-mode: standalone)').matches) void navigator.storage?.persist?.();
  await quietMoment();
  window.addEventListener('online', () => void register());
  await register();
}
