/** The bridge's entry where the app is served as files. */
import { startBridge } from './bridge';
import { firstSettings } from './first-settings';
import { keepOfflineCopy, serviceWorkerUrl } from './offline-copy';

/** From scripts/build/site.js. */
declare const WORKER_PATHS: { readonly wallet: string; readonly job: string };

// The wallet's worker starts the other one, and would read a relative path from its own folder.
const fullUrl = (path: string): string => new URL(path, location.href).href;

void startBridge({
  walletWorker: fullUrl(WORKER_PATHS.wallet),
  jobWorker: fullUrl(WORKER_PATHS.job),
  serviceWorkerUrl,
  firstSettings: firstSettings(),
}).then(keepOfflineCopy);
