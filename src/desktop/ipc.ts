/** Joins the window's page to the wallet. */
import type { WebContents } from 'electron';
import { Dispatcher } from '../api/dispatcher';
import type { Session } from '../api/session';
import type { SecretClipboard } from './clipboard';
import { isAppPage } from './policy';

/** Also named in preload.js. */
const CHANNEL = 'nestegg';
const COPY_CHANNEL = 'nestegg-copy';

export function connectPage(contents: WebContents, session: Session, clipboard: SecretClipboard): void {
  let dispatcher: Dispatcher | undefined;
  const disconnect = (): void => dispatcher?.close();
  contents.on('render-process-gone', disconnect).on('destroyed', disconnect);
  contents.on('did-navigate', () => {
    disconnect();
    dispatcher = new Dispatcher(session, (message) => contents.send(CHANNEL, message));
  });
  // `contents.ipc` hears this window alone, but all of its frames.
  const listen = (channel: string, receive: (message: unknown) => unknown): void =>
    void contents.ipc.on(channel, ({ senderFrame }, message: unknown) => {
      if (senderFrame === contents.mainFrame && isAppPage(senderFrame.url)) receive(message);
    });
  listen(CHANNEL, (message) => dispatcher?.receive(message));
  listen(COPY_CHANNEL, (text) => typeof text === 'string' && clipboard.copy(text, true));
}
