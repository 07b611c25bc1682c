/** The entry of the Web Worker that holds the wallet, with its keys and its network. */
import { Dispatcher } from '../api/dispatcher';
import type { HostMessage } from '../api/messages/envelope';
import { Session } from '../api/session';
import { browserHost } from './browser-host';
import { withLateLibraries } from './late/for-messages';
import { callWindow, type WorkerStart } from './window-calls';

async function serve(start: WorkerStart): Promise<void> {
  const session = await Session.start(browserHost(start));
  const send = (message: HostMessage): void => self.postMessage(message);
  const dispatcher = new Dispatcher(session, send);
  const receive = withLateLibraries((message) => void dispatcher.receive(message), send);
  self.onmessage = ({ data }) => receive(data);
  await callWindow(start.windowPort, 'seal');
}

self.onmessage = ({ data }: MessageEvent<WorkerStart>) => void serve(data).catch(reportError);
