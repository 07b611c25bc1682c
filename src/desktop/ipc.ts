/** Joins the window's page to the wallet. */
import type { WebContents } from 'electron';
import type { Dispatcher } from '../api/dispatcher';
import type { HostMessage } from '../api/messages/envelope';
import { isAppPage } from './policy';

/** Also named in preload.js. */
const CHANNEL = 'nestegg';
const COPY_CHANNEL = 'nestegg-copy';

export interface PageHost {
  newDispatcher(send: (message: HostMessage) => void): Dispatcher;
  copySecret(text: string): unknown;
}

/** The page may speak before the wallet has loaded. Its messages then wait, in order, and call `hurry`. */
export function connectPage(contents: WebContents, loading: Promise<PageHost>, hurry: () => void): void {
  // The app reports a failed start and quits. Nothing is left to do here.
  const host = loading.catch(() => undefined);
  let dispatcher: Promise<Dispatcher | undefined> | undefined;
  const disconnect = (): void => void dispatcher?.then((ready) => ready?.close());
  contents.on('render-process-gone', disconnect).on('destroyed', disconnect);
  contents.on('did-navigate', () => {
    disconnect();
    dispatcher = host.then((ready) => ready?.newDispatcher((message) => contents.send(CHANNEL, message)));
  });
  // `contents.ipc` hears this window alone, but all of its frames.
  const listen = (channel: string, receive: (message: unknown) => unknown): void =>
    void contents.ipc.on(channel, ({ senderFrame }, message: unknown) => {
      if (senderFrame !== contents.mainFrame || !isAppPage(senderFrame.url)) return;
      // Every page watches the wallet from its start, and the launch facts are answer enough for now.
      if ((message as { method?: unknown } | null)?.method !== 'wallet.watch') hurry();
      receive(message);
    });
  listen(CHANNEL, (message) => dispatcher?.then((ready) => ready?.receive(message)));
  listen(COPY_CHANNEL, (text) => typeof text === 'string' && host.then((ready) => ready?.copySecret(text)));
}
