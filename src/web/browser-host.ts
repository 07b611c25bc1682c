import type { Host } from '../api/host';
import { createBrowserTransport } from './transport';
import { workerStarter } from './trusted';
import { browserWalletStore } from './wallet-store';
import { callWindow, type WorkerStart } from './window-calls';
import { browserWorkers } from './workers';

export function browserHost({ windowPort, jobWorker }: WorkerStart): Host {
  return {
    kind: 'web',
    settingsStore: {
      read: () => callWindow(windowPort, 'readStored', 'settings'),
      // Where a browser stores nothing, the user must still be able to go online and redeem.
      write: (text) => callWindow(windowPort, 'writeStored', 'settings', text).catch(() => undefined),
    },
    walletStorage: browserWalletStore(),
    workers: browserWorkers(workerStarter(jobWorker)),
    now: () => Date.now(),
    timeZone: () => Intl.DateTimeFormat().resolvedOptions().timeZone,
    systemLocale: () => navigator.language,
    transport: () => createBrowserTransport(),
    confirm: () => Promise.resolve(true),
    // A browser does not tell whether the user went through with a download or a print.
    saveFile: (file) => callWindow(windowPort, 'download', file).then(() => true),
    print: (html) => callWindow(windowPort, 'print', html).then(() => true),
    copyText: (text) => callWindow(windowPort, 'copyText', text),
  };
}
