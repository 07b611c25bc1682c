/** The browser's counterpart of preload.js: it relays the page's messages to the wallet's worker and back. */
import { sealedPolicy } from '../api/content-policy';
import type { HostMessage, PageMessage } from '../api/messages/envelope';
import type { SettingsView } from '../api/messages/settings';
import { toErrorInfo } from '../common/errors';
import { clearClipboardLater, copyText, download, print } from './outputs';
import { problems } from './problems';
import { readStored, writeStored } from './storage';
import { workerStarter, type WorkerScript } from './trusted';
import { serveWindowCalls, type WorkerStart } from './window-calls';

export interface BridgeSetup {
  readonly walletWorker: WorkerScript;
  readonly jobWorker: WorkerScript;
  readonly serviceWorkerUrl?: string;
  /** Answers the page's first message ahead of the wallet. Nothing can have changed the settings by then. */
  readonly firstSettings?: Promise<SettingsView | undefined>;
}

/** A file's origin has no name to post to. The message goes to this window alone either way. */
function toPage(message: HostMessage): void {
  window.postMessage(message, '*');
}

function isFromPage({ source, data }: MessageEvent): boolean {
  return source === window && (data?.nestegg === 'request' || data?.nestegg === 'cancel');
}

function refuse({ id }: PageMessage): void {
  toPage({ nestegg: 'error', id, error: toErrorInfo(problems.walletDidNotStart()) });
}

function sealPage(serviceWorkerUrl?: string): void {
  const meta = document.createElement('meta');
  meta.httpEquiv = 'Content-Security-Policy';
  meta.content = sealedPolicy(serviceWorkerUrl);
  document.head.append(meta);
}

/** Resolves once the wallet runs and the page is sealed, so no key exists while the page has a network. */
function startWallet({ walletWorker, jobWorker, serviceWorkerUrl }: BridgeSetup): Promise<Worker> {
  return new Promise((resolve, reject) => {
    const worker = workerStarter(walletWorker)();
    worker.onerror = reject;
    worker.onmessage = ({ data }: MessageEvent<HostMessage>) => toPage(data);
    const { port1, port2: windowPort } = new MessageChannel();
    const seal = async (): Promise<void> => {
      sealPage(serviceWorkerUrl);
      resolve(worker);
    };
    serveWindowCalls(port1, { readStored, writeStored, download, print, copyText, seal });
    worker.postMessage({ windowPort, jobWorker } satisfies WorkerStart, [windowPort]);
  });
}

/** Resolves once the wallet runs, or has failed to start. */
export async function startBridge(setup: BridgeSetup): Promise<void> {
  const relay = startWallet(setup).then(
    (worker) => (message: PageMessage) => worker.postMessage(message),
    () => refuse,
  );
  let { firstSettings } = setup;
  const pass = async (message: PageMessage): Promise<void> => {
    const early = message.nestegg === 'request' && message.method === 'settings.get' && firstSettings;
    firstSettings = undefined;
    const result = early && (await early);
    if (result) toPage({ nestegg: 'result', id: message.id, result });
    else (await relay)(message);
  };
  window.addEventListener('message', (event: MessageEvent<PageMessage>) => {
    if (isFromPage(event)) void pass(event.data);
  });
  // Public text has Copy buttons. Whatever is copied by hand may be a key or words.
  for (const type of ['copy', 'cut']) window.addEventListener(type, clearClipboardLater, true);
  await relay;
}
