/** The entry of the Web Worker that holds the wallet, with its keys and its network. */
import { Dispatcher } from '../api/dispatcher';
import { Session } from '../api/session';
import { browserHost } from './browser-host';
import { callWindow, type WorkerStart } from './window-calls';

async function serve(start: WorkerStart): Promise<void> {
  const session = await Session.start(browserHost(start));
  const dispatcher = new Dispatcher(session, (message) => self.postMessage(message));
  self.onmessage = ({ data }) => void dispatcher.receive(data);
  await callWindow(start.windowPort, 'seal');
}

self.onmessage = ({ data }: MessageEvent<WorkerStart>) => void serve(data).catch(reportError);
