/** Joins the window's page to the wallet. */
import type { WebContents } from 'electron';
import { Dispatcher } from '../api/dispatcher';
import type { Session } from '../api/session';
import { isAppPage } from './policy';

/** Also named in preload.js. */
const CHANNEL = 'nestegg';

export function connectPage(contents: WebContents, session: Session): void {
  let dispatcher: Dispatcher | undefined;
  const disconnect = (): void => dispatcher?.close();
  contents.on('render-process-gone', disconnect).on('destroyed', disconnect);
  contents.on('did-navigate', () => {
    disconnect();
    dispatcher = new Dispatcher(session, (message) => contents.send(CHANNEL, message));
  });
  // `contents.ipc` hears this window alone, but all of its frames.
  contents.ipc.on(CHANNEL, ({ senderFrame }, message: unknown) => {
    if (senderFrame === contents.mainFrame && isAppPage(senderFrame.url)) void dispatcher?.receive(message);
  });
}
