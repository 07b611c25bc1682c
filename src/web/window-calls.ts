/** How the wallet's worker asks its window for what only a window can do, over a port that the page never sees. */
import type { OutgoingFile } from '../api/host';
import { NesteggError, toErrorInfo, type ErrorInfo } from '../common/errors';
import type { WorkerScript } from './trusted';

export interface WindowServices {
  readStored(key: string): Promise<string | undefined>;
  writeStored(key: string, text: string): Promise<void>;
  download(file: OutgoingFile): Promise<void>;
  print(html: string): Promise<void>;
  copyText(text: string): Promise<void>;
  /** Takes the network away from the page. */
  seal(): Promise<void>;
}

/** The first message that the worker gets. All later ones are the page's. */
export interface WorkerStart {
  readonly windowPort: MessagePort;
  readonly jobWorker: WorkerScript;
}

type Name = keyof WindowServices;

interface Call {
  readonly name: Name;
  readonly args: unknown[];
  readonly replyPort: MessagePort;
}

export function serveWindowCalls(port: MessagePort, services: WindowServices): void {
  port.onmessage = ({ data: { name, args, replyPort } }: MessageEvent<Call>) => {
    (services[name] as (...args: unknown[]) => Promise<unknown>)(...args).then(
      (result) => replyPort.postMessage({ result }),
      (error: unknown) => replyPort.postMessage({ error: toErrorInfo(error) }),
    );
  };
}

export function callWindow<N extends Name>(
  port: MessagePort,
  name: N,
  ...args: Parameters<WindowServices[N]>
): ReturnType<WindowServices[N]> {
  const { port1, port2: replyPort } = new MessageChannel();
  port.postMessage({ name, args, replyPort } satisfies Call, [replyPort]);
  return new Promise<unknown>((resolve, reject) => {
    port1.onmessage = ({
      data: { result, error },
    }: MessageEvent<{ result?: unknown; error?: ErrorInfo }>) => {
      port1.close();
      if (error) reject(new NesteggError(error.code, error.message, error.values));
      else resolve(result);
    };
  }) as ReturnType<WindowServices[N]>;
}
